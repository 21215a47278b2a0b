import { definePlugin } from 'arenakit';
import { createTestServer } from 'arenakit/testing';

export const at = (x, y, z) => ({ x, y, z });

const SPAWN = { world: 'world', ...at(-8.5, 65, -8.5) };
const LOBBY = at(13.5, 65, 0.5);

/** Reads blocks without their namespace. */
export const stateIn = (server, position) =>
  server.world('world').getBlock(position).state.replace('minecraft:', '');

/**
 * Starts a server with a stone floor at y = 64. The arena `yard` reaches 10 blocks from the middle,
 * and the arena `field` has no bounds. `blocks` are built before Ann joins the round.
 */
export async function openYard({ config = {}, blocks = [], arena = 'yard' } = {}) {
  const building = { allowBlockPlace: true, allowBlockBreak: true, allowBlockFlow: true };
  const plugin = definePlugin({
    name: 'Game',
    config: { minPlayers: 9, preparationTime: 0, playingTime: 0, ...building, ...config },
    setup(mg) {
      mg.defineArena('yard', SPAWN, at(-10, 60, -10), at(10, 75, 10));
      mg.defineArena('field', SPAWN);
      mg.on('server:connect', ({ player }) => player.teleport(LOBBY));
    },
  });
  const server = await createTestServer({ plugins: [plugin], log() {} });
  const world = server.world('world');
  world.fill(at(-15, 64, -15), at(15, 64, 15), 'stone');
  for (const [position, block] of blocks) world.setBlock(position, block);
  const mg = server.minigame('Game');
  const round = mg.createRound(arena);
  async function join(name) {
    const player = await server.connect(name);
    await round.addPlayer(player);
    return player;
  }
  const ann = await join('Ann');
  return {
    server,
    world,
    mg,
    round,
    ann,
    join,
    state: (position) => stateIn(server, position),
    ticks: (ticks) => server.advance({ ticks }),
    async end() {
      round.start();
      round.end();
      await server.advance({ ticks: 1 });
    },
  };
}
