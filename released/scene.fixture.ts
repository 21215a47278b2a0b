// Plays the scene that writes a release's folder, and exports the values that the test looks for.
import { defaultFeatures, type Storage } from 'arenakit';
import { loadPlugin, ownerFilesIn } from 'arenakit/files';
import { skills } from 'arenakit/skills';
import { createTestServer, type TestServer, type TestServerOptions } from 'arenakit/testing';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { permissions } from '../apps/cli/src/serve/permissions.js';
import vault from './vault.js';

export const at = (x: number, y: number, z: number) => ({ world: 'world', x, y, z });

export const CAVE = 'Höhle 1';
export const GOLD = [at(5, 64, 5), at(6, 64, 5)];
export const CHEST = at(4, 65, 4);
export const DOOR = [at(7, 65, 7), at(7, 66, 7)];
export const PLAQUE = at(4, 65, 7);
export const SIGNS = { status: at(0, 65, 2), players: at(1, 65, 2), top: at(2, 65, 2) };
export const HAY = at(12, 64, 12);
export const HOME = { ...at(1.5, 65, 0.5), yaw: 90, pitch: 10 };

export const SWORD = {
  type: 'minecraft:diamond_sword',
  count: 1,
  name: '<gold>Ann\'s "<b>" & 剣',
  lore: ['<gray>An heirloom'],
  enchantments: { 'minecraft:sharpness': 5 },
  unbreakable: true,
  data: { forged: [1, null, 'line\nbreak'] },
};
export const HELMET = { type: 'minecraft:leather_helmet', count: 1, color: '#ff8800' };
export const DIAMONDS = { type: 'minecraft:diamond', count: 7 };

export async function openServer(options: TestServerOptions, ownersFolder: string) {
  const plugin = await loadPlugin(new URL('skills.yml', import.meta.url));
  return createTestServer({
    plugins: [vault, plugin],
    features: [...defaultFeatures, permissions],
    ownerFiles: ownerFilesIn(ownersFolder),
    seed: 1,
    ...options,
  });
}

async function build(server: TestServer): Promise<void> {
  const mg = server.minigame('Vault');
  const world = server.world('world');
  world.fill(at(0, 64, 0), at(7, 64, 7), 'stone');
  for (const one of GOLD) world.setBlock(one, 'gold_block');
  world.setBlock(CHEST, { state: 'chest[facing=west]', data: { items: [null, DIAMONDS] } });
  world.setBlock(DOOR[0], 'oak_door[half=lower]');
  world.setBlock(DOOR[1], 'oak_door[half=upper]');
  world.setBlock(PLAQUE, { state: 'oak_sign', data: { lines: ['<red>Keep', 'out', '', ''] } });
  world.setBlock(HAY, 'hay_block');
  world.dropItem(at(14, 65, 0), 'feather');
  server.world('nether').setBlock(at(-1, -20, -1), 'netherrack');

  mg.createArena(CAVE, { ...at(5.5, 65, 6.5), yaw: 180 }, at(4, 63, 4), at(7, 68, 7))
    .addSpawn(at(6.5, 65, 6.5))
    .setData('theme', 'deep')
    .setConfig({ playingTime: 60 });
  mg.getArenaFactory('field').setDisplayName('Hay field');
  mg.configFile.set('settings.prize', 3);
  mg.configFile.set(['arenas', CAVE, 'maxPlayers'], 4);
  await mg.configFile.save();
  await mg.use(permissions).grant('Ann', 'vault.*');

  const admin = await server.connect('Admin', { permissions: ['*'] });
  await admin.writeSign(SIGNS.status, ['[Vault]', 'status', CAVE]);
  await admin.writeSign(SIGNS.players, ['[Vault]', 'players', CAVE, '1']);
  await admin.writeSign(SIGNS.top, ['[Vault]', 'top', 'gold', '1']);
  await admin.disconnect();
}

/** Ann finds both blocks of gold, and wins. This is the round that is recorded. */
async function playThrough(server: TestServer): Promise<void> {
  const ann = await server.connect('Ann');
  const bob = await server.connect('Bob');
  await ann.command('/language de');
  await ann.clickBlock(SIGNS.status);
  await bob.clickBlock(SIGNS.status);
  await server.advance({ seconds: 2 });
  await ann.moveTo(at(5.5, 65, 4.5));
  await ann.attack(bob);
  await ann.chat('<red>gg');
  await bob.placeBlock(at(6, 65, 4), 'cobblestone');
  await bob.disconnect();
  await server.advance({ seconds: 1 });
  await server.connect('Bob');
  for (const one of GOLD) await ann.breakBlock(one);
  await server.advance({ seconds: 2 });
  server.minigame('Skills').use(skills).tree()!.levelUp(ann, 'miner');
  await server.advance({ seconds: 1 });
}

/**
 * Ann and Bob break blocks in the cave. Cy breaks one in the field, which has no bounds. Dee is
 * owed a cake.
 */
async function playHalfway(server: TestServer): Promise<void> {
  const mg = server.minigame('Vault');
  const ann = await server.connect('Ann');
  const bob = await server.connect('Bob');
  const cy = await server.connect('Cy');
  const dee = await server.connect('Dee');
  await dee.disconnect();
  mg.reward(dee, 'cake');
  ann.setSlot(4, SWORD);
  ann.setSlot(39, HELMET);
  ann.setHealth(13);
  ann.setFood(9);
  ann.setGameMode('adventure');
  ann.addEffect('speed', { seconds: 600, amplifier: 1 });
  await ann.moveTo(HOME);
  bob.give('apple');
  cy.give('bread');

  await mg.createRound('field').addPlayer(cy);
  await mg.createRound(CAVE).addPlayers([ann, bob]);
  await server.advance({ seconds: 2 });
  for (const one of [GOLD[0], CHEST, DOOR[0], PLAQUE]) await bob.breakBlock(one);
  await ann.placeBlock(at(6, 65, 4), 'cobblestone');
  await ann.drop(0);
  await cy.breakBlock(HAY);
  await server.advance({ seconds: 1 });
  await server.host.save();
}

/**
 * Plays on `storage`, and calls `capture` at the moment of the crash. Two rounds are running then.
 * A reward for Eve is marked as given, but the host has not saved it yet.
 */
export async function playScene(
  storage: Storage,
  { ownersFolder, recording, capture }: { ownersFolder: string; recording?: string; capture() },
): Promise<void> {
  const locales = join(ownersFolder, 'plugins/vault/locales');
  mkdirSync(locales, { recursive: true });
  writeFileSync(join(locales, 'de.yml'), "found: '<gold>Gold für {{name}}!'\n");
  const log = ({ level, message }) => {
    if (level !== 'warn' && level !== 'error') return;
    console.error(message);
    process.exitCode = 1;
  };

  const record = recording === undefined ? undefined : { file: recording };
  const first = await openServer({ storage, log, record }, ownersFolder);
  await build(first);
  await playThrough(first);
  await first.stop();

  const second = await openServer({ storage, log }, ownersFolder);
  const eve = await second.connect('Eve');
  await playHalfway(second);
  const write = storage.write.bind(storage);
  storage.write = async (collection, key, document) => {
    if (collection === 'host-journal') {
      storage.write = write;
      await capture();
    }
    return write(collection, key, document);
  };
  second.minigame('Vault').reward(eve, 'cookie');
  await second.advance({ seconds: 1 });
  await second.stop();
}
