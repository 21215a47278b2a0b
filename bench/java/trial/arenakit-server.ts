// Runs Spleef in the same way as `arenakit serve`, with one arena for each group of clients.
import { createEngine, Stage, type Round } from 'arenakit';
import { createHeadlessHost } from 'arenakit/headless';
import { listen } from 'arenakit/java';
import spleef from 'arenakit/spleef';
import { openFileStorage } from 'arenakit/storage';
import { startTicking } from '#cli/serve/ticker.js';
import { arenaName, fieldWidth, INSET, spawnsOn } from './field.js';
import { ServerMeter, readSetup } from './meter.js';

/**
 * The distance between arenas, in blocks. No arena can be seen from the lobby or from another
 * arena.
 */
const ARENA_SPACING = 512;

const { folder, groups, players, viewDistance } = readSetup();
const storage = await openFileStorage(folder);
const host = await createHeadlessHost({
  storage,
  clock: Date.now,
  log: ({ level, message }) => {
    if (level === 'warn' || level === 'error') console.error(message);
  },
});
const engine = await createEngine({ host, storage });
const mg = await engine.registerPlugin(spleef);
mg.config.set({ minPlayers: players, maxPlayers: players, preparationTime: 1 });

function buildArena(group: number): Round {
  const world = 'world';
  const width = fieldWidth(players);
  const corner = { x: ARENA_SPACING * (group + 1) + INSET, y: 64, z: INSET };
  const far = { x: corner.x + width - 1, y: 64, z: corner.z + width - 1 };
  mg.world(world).fill(corner, far, 'snow_block');
  const [first = corner, ...others] = spawnsOn(corner, players);
  const name = arenaName(group);
  const arena = mg.defineArena(name, { world, ...first }, { ...corner, y: 58 }, { ...far, y: 76 });
  for (const spawn of others) arena.addSpawn(spawn);
  return mg.createRound(name);
}

const rounds = Array.from({ length: groups }, (_, group) => buildArena(group));
const meter = new ServerMeter();
mg.on('block:broken', () => void meter.blocksBroken++);
startTicking(() => meter.measure(() => host.tick()), mg.log);
const { port } = await listen(host, { port: 0, maxPlayers: groups * players, viewDistance });
meter.serve(port, () =>
  rounds.every(
    ({ stage, alivePlayers }) => stage === Stage.PLAYING && alivePlayers.length === players,
  ),
);
