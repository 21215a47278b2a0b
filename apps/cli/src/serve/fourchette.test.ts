import { folderWith, NO_SHARED, SHARED } from '@arenakit/test-support/folder';
import { until, type MineflayerClient as Client } from '@arenakit/test-support/java-clients';
import { blockProperties, blockType, createEngine, defaultFeatures } from 'arenakit';
import { createCommands } from 'arenakit/commands';
import ctf from 'arenakit/ctf';
import { mapsIn } from 'arenakit/files';
import { scores } from 'arenakit/match';
import { MemoryStorage } from 'arenakit/storage';
import { unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { expect, it, onTestFinished, vi } from 'vitest';
import { startJavaFixture } from '../../../../packages/java/src/java-server.fixture.js';

const RED_FLAG = { x: 149.5, y: 7, z: 184.5 };
const BLUE_FLAG = { x: -30.5, y: 7, z: 184.5 };
const BLUE_SIGN = { x: -17, y: 8, z: 183 };
const MAP_JSON = JSON.stringify({
  teams: [{ id: 'blue' }, { id: 'red' }],
  spawns: [
    { teams: ['blue'], ...BLUE_FLAG },
    { teams: ['red'], ...RED_FLAG },
  ],
});

/** Returns a folder with the map as it is downloaded: a zip of the world and its `map.json`. */
function mapsFolder(): string {
  const files = unzipSync(readFileSync(join(SHARED, 'public/maps/anvil/fourchette-1.8.zip')));
  files['Fourchette/map.json'] = Buffer.from(MAP_JSON);
  return folderWith({ 'Fourchette.zip': zipSync(files, { level: 0 }) });
}

/** Returns the blocks of the sections that pass a test. The air in them is tested too. */
function findBlocks(sections, passes: (at, block) => boolean) {
  const found = [];
  for (const { corner, palette, blocks } of sections) {
    for (let i = 0; i < blocks.length; i++) {
      const at = { x: corner.x + (i & 15), y: corner.y + (i >> 8), z: corner.z + ((i >> 4) & 15) };
      const block = palette[blocks[i]];
      if (passes(at, block)) found.push({ at, block });
    }
  }
  return found;
}

const isNearBlueFlag = ({ x, z }, distance: number): boolean =>
  Math.abs(x + 31) < distance && Math.abs(z - 184) < distance;

/** The halves of the map are apart, so the client crosses above them, in steps that are allowed. */
async function travel(client: Client, goal: typeof RED_FLAG): Promise<void> {
  const { position } = client.bot.entity;
  const towards = (from: number, to: number) => from + Math.max(-9, Math.min(9, to - from));
  for (const { x, y } of [{ x: position.x, y: 34 }, { x: goal.x, y: 34 }, goal]) {
    while (position.x !== x || position.y !== y) {
      await client.moveTo({ x: towards(position.x, x), y: towards(position.y, y), z: goal.z });
    }
  }
}

it('two clients play capture the flag on an imported map of Minecraft 1.8', async ({ skip }) => {
  skip(...NO_SHARED);
  const maps = mapsIn(mapsFolder());
  const load = vi.spyOn(maps, 'load');
  const fixture = await startJavaFixture();
  const commands = createCommands({ maps });
  const features = defaultFeatures.map((one) => (one.name === commands.name ? commands : one));
  const { host } = fixture;
  const engine = await createEngine({ host, storage: new MemoryStorage(), seed: 1, features });
  onTestFinished(() => engine.stop());
  const mg = await engine.registerPlugin(ctf);
  mg.config.set({ preparationTime: 1, playingTime: 0, damage: false });
  const owner = { name: 'Owner', locale: 'en', hasPermission: () => true, sendMessage() {} };
  engine.commands.run(owner, 'ctf arena import fourchette');
  await until(() => expect(load).toHaveBeenCalled());
  const { sections } = await load.mock.results[0].value;
  await until(() => mg.requireArena('fourchette'));

  const [[ann], [bob]] = await Promise.all([fixture.bot('Ann'), fixture.bot('Bob')]);
  await ann.command('/ctf team red');
  for (const client of [ann, bob]) await client.command('/ctf join fourchette');
  await until(() => expect(bob.blockAt(BLUE_FLAG).name).toBe('blue_banner'));
  await until(() => expect(ann.blockAt(RED_FLAG).name).toBe('red_banner'));
  await until(() => expect(bob.signAt(BLUE_SIGN).slice(1, 3)).toEqual(['Iron', '<<<']));
  const nearBob = findBlocks(
    sections.filter(({ corner }) => isNearBlueFlag(corner, 32)),
    (at, block) => isNearBlueFlag(at, 16) && block.state !== 'minecraft:air',
  );
  expect(nearBob.length).toBeGreaterThan(3000);
  await until(() => nearBob.forEach(({ at }) => bob.blockAt(at)));
  const seenWrongly = nearBob.filter(({ at, block }) => {
    const seen = bob.blockAt(at);
    const properties = seen.getProperties();
    const differs = ([name, value]) => String(properties[name]) !== value;
    const wanted = Object.entries(blockProperties(block));
    return `minecraft:${seen.name}` !== blockType(block) || wanted.some(differs);
  });
  expect(seenWrongly).toEqual([]);

  const round = mg.getRound('fourchette');
  round.world.fill(BLUE_SIGN, { x: -10, y: 0, z: 190 }, 'air');
  ann.bot.physicsEnabled = false;
  // Red starts with two of its three points, because each crossing loads many chunks.
  mg.use(scores).add(mg.getMGPlayer('Ann'), 2);
  await travel(ann, BLUE_FLAG);
  await until(() => expect(bob.messages).toContain('Ann has taken the flag!'));
  await travel(ann, RED_FLAG);
  await until(() => expect(bob.messages).toContain('Red wins!'));

  await until(() => expect(round.stage).toBe('waiting'));
  const world = mg.world(round.arena.world);
  const changed = findBlocks(sections, (at, block) => {
    const { state, data } = world.getBlock(at);
    return state !== block.state || (data !== block.data && !isDeepStrictEqual(data, block.data));
  });
  expect(changed).toEqual([]);
}, 120_000);
