// Every release must open the data that earlier releases wrote. docs/guarantees.md says how to
// change a format.
import type { LogEntry, Storage } from 'arenakit';
import { createHeadlessHost } from 'arenakit/headless';
import { i18n } from 'arenakit/i18n';
import { records } from 'arenakit/match';
import { skills } from 'arenakit/skills';
import { openFileStorage, openMysqlStorage, openXmlStorage } from 'arenakit/storage';
import { verifyReplay } from 'arenakit/testing';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { permissions } from '../apps/cli/src/serve/permissions.js';
import { serve } from '../apps/cli/src/serve/process.fixture.js';
import { mariadbd, startMariadb } from '@arenakit/test-support/mariadb';
import { temporaryFolder } from '@arenakit/test-support/temporary-folder';
import { openAddon, SHULKER_BOX, TOKEN } from './bedrock.fixture.js';
import * as scene from './scene.fixture.js';
import vault, { ledger } from './vault.js';

const { at, CAVE, GOLD, SIGNS } = scene;

const COLLECTIONS = [
  'arenas',
  'belongings',
  'host',
  'host-journal',
  'languages',
  'permissions',
  'rewards',
  'rollback',
  'signs',
  'local/vault/arenakit.signs',
  'shared/vault/arenakit.stats',
  'shared/skills/progress',
  'shared/vault/finds',
  'shared/vault/visits',
  'local/vault/plays',
];

const versions = readdirSync(import.meta.dirname).filter((name) => /^\d/.test(name));
const problemsIn = (logs: readonly LogEntry[]) =>
  logs.filter(({ level }) => level === 'warn' || level === 'error').map(({ message }) => message);
const itemsOf = ({ inventory }) => inventory.filter(Boolean);
const item = (type: string, count = 1) => ({ type: `minecraft:${type}`, count });

function copyOf(path: string): string {
  const folder = temporaryFolder();
  cpSync(path, folder, { recursive: true });
  return folder;
}

async function loadDump(path: string) {
  const mariadb = await startMariadb();
  onTestFinished(() => mariadb.remove());
  const { name, url } = await mariadb.createDatabase();
  await mariadb.asRoot(`USE ${name}; ${readFileSync(path, 'utf8')}`);
  return openMysqlStorage(url);
}

/** Returns the set of the stored documents. A document is removed from the set when it is read. */
async function unreadIn(storage: Storage): Promise<Set<string>> {
  const unread = new Set<string>();
  for (const collection of await storage.collections!()) {
    for (const key of await storage.keys(collection)) unread.add(`${collection} ${key}`);
  }
  const read = storage.read.bind(storage);
  storage.read = (collection, key) => {
    unread.delete(`${collection} ${key}`);
    return read(collection, key);
  };
  return unread;
}

/** A host without an engine recovers nothing, so it shows the world as the crash left it. */
async function expectMidRound(storage: Storage): Promise<void> {
  const world = (await createHeadlessHost({ storage })).createWorld('world');
  const broken = [GOLD[0], scene.CHEST, scene.DOOR[1], scene.HAY];
  expect(broken.map((one) => world.getBlock(one).state)).toEqual(broken.map(() => 'minecraft:air'));
}

function expectWorldsRestored(server): void {
  const world = server.world('world');
  const blockAt = (position) => world.getBlock(position).state.replace('minecraft:', '');
  expect([...GOLD, ...scene.DOOR, scene.HAY, at(6, 65, 4), at(0, 64, 0)].map(blockAt)).toEqual([
    'gold_block',
    'gold_block',
    'oak_door[half=lower]',
    'oak_door[half=upper]',
    'hay_block',
    'air',
    'stone',
  ]);
  expect(blockAt(scene.CHEST)).toBe('chest[facing=west]');
  expect(world.getBlock(scene.CHEST).data.items.slice(0, 2)).toEqual([null, scene.DIAMONDS]);
  expect(world.getSign(scene.PLAQUE)).toEqual(['Keep', 'out', '', '']);
  expect(world.droppedItems).toEqual([item('feather')]);
  expect(server.world('nether').getBlock(at(-1, -20, -1)).state).toBe('minecraft:netherrack');
}

function expectArenasAndSigns(server): void {
  const mg = server.minigame('Vault');
  const world = server.world('world');
  expect(mg.getArena(CAVE)).toMatchObject({
    displayName: CAVE,
    spawns: [{ ...at(5.5, 65, 6.5), yaw: 180 }, at(6.5, 65, 6.5)],
    bounds: { min: { x: 4, y: 63, z: 4 }, max: { x: 7, y: 68, z: 7 } },
    data: { theme: 'deep' },
  });
  expect(mg.getArenaConfig(CAVE).get('playingTime')).toBe(60);
  expect(mg.getArena('field').displayName).toBe('Hay field');
  expect(mg.settings).toEqual({ prize: 3 });
  expect(world.getSign(SIGNS.status)).toEqual([CAVE, '0/4', 'WAITING', '']);
  expect(world.getSign(SIGNS.top).slice(2)).toEqual(['Ann', '2']);
}

function expectBelongings([ann, bob, cy, dee, eve]): void {
  expect(itemsOf(ann)).toEqual([item('emerald', 3), scene.SWORD, scene.HELMET]);
  expect([ann.inventory[4], ann.inventory[39]]).toEqual([scene.SWORD, scene.HELMET]);
  expect([ann.health, ann.food, ann.gameMode]).toEqual([13, 9, 'adventure']);
  expect(ann.effects).toMatchObject([{ type: 'minecraft:speed', amplifier: 1 }]);
  expect(ann.location).toEqual(scene.HOME);
  expect([bob, cy, dee, eve].map(itemsOf)).toEqual(
    ['apple', 'bread', 'cake', 'cookie'].map((type) => [item(type)]),
  );
}

async function expectRecords(server, [ann, bob]): Promise<void> {
  const mg = server.minigame('Vault');
  const won = { name: 'Ann', wins: 1, losses: 0, rating: 1016, counters: { gold: 2 } };
  expect(await mg.use(records).fetch(ann)).toMatchObject(won);
  expect(await mg.use(records).fetch(bob)).toMatchObject({ losses: 1, rating: 984 });
  const tree = server.minigame('Skills').use(skills).tree();
  expect([tree.level(ann, 'miner'), tree.experience(ann, 'mining')]).toEqual([1, 30]);
  expect(mg.use(i18n).chosenBy(ann)).toBe('de');
  expect(mg.use(permissions).of('Ann')).toEqual(['vault.*']);

  const { finds, visits, plays } = mg.use(ledger);
  expect([5, 6].map((x) => finds.get(['höhle 1', x]).by)).toEqual(['Bob', 'Ann']);
  expect([visits.get(ann).count, plays.get(mg.getArena(CAVE)).count]).toEqual([2, 2]);
}

async function expectPlayable(server, [ann, bob]): Promise<void> {
  for (const player of [ann, bob]) await player.clickBlock(SIGNS.status);
  await server.advance({ seconds: 2 });
  expect(server.world('world').getSign(SIGNS.players)).toEqual(['Ann', 'Bob', '', '']);
  await bob.breakBlock(GOLD[0]);
  expect(ann.messages.at(-1)).toBe('Gold für Bob!');
}

it('has the first release', () => expect(versions).toContain('0.1.0'));

describe.each(versions)('what %s wrote', (version) => {
  const path = (name: string) => join(import.meta.dirname, version, name);
  const backends = {
    'a data folder': () => openFileStorage(copyOf(path('data'))),
    'an XML folder': () => openXmlStorage(copyOf(path('xml'))),
    'a database': () => loadDump(path('mysql.sql')),
  };

  it.for(Object.keys(backends))('opens whole from %s, and recovers', async (name, { skip }) => {
    skip(name === 'a database' && mariadbd === undefined);
    const storage = await backends[name]();
    onTestFinished(() => storage.close());
    expect(await storage.collections()).toEqual(expect.arrayContaining(COLLECTIONS));
    await expectMidRound(storage);
    const unread = await unreadIn(storage);
    const server = await scene.openServer({ storage }, copyOf(path('data')));
    onTestFinished(() => server.stop());
    const players = [];
    for (const one of ['Ann', 'Bob', 'Cy', 'Dee', 'Eve']) players.push(await server.connect(one));
    await server.advance({ seconds: 2 });

    expectWorldsRestored(server);
    expectArenasAndSigns(server);
    expectBelongings(players);
    for (const spent of ['belongings', 'rollback', 'rewards']) {
      expect(await storage.keys(spent)).toEqual([]);
    }
    await expectRecords(server, players);
    await expectPlayable(server, players);
    expect([...unread]).toEqual([]);
    expect(problemsIn(server.logs)).toEqual([]);
  });

  it('is served without a complaint', async () => {
    const games = ['vault.ts', 'skills.yml'].map((file) =>
      fileURLToPath(new URL(file, import.meta.url)),
    );
    const server = await serve([...games, '--console-port', '0'], { data: copyOf(path('data')) });
    await server.type('vault list', CAVE);
    expect(await server.kill('SIGTERM')).toBe(0);
    // A busy machine may warn that it stalled, which says nothing about the data.
    expect(server.output).not.toMatch(/\b(warn|error): (?!The server stalled)/);
  });

  it('replays', async () => {
    const { complete, events } = await verifyReplay(path('round.replay'), vault);
    expect(complete).toBe(true);
    expect(events.find(({ event }) => event === 'round:ended')).toMatchObject({ winners: ['Ann'] });
  });

  it('recovers in a Bedrock add-on', async () => {
    const { game, logs, mg } = await openAddon(
      JSON.parse(readFileSync(path('bedrock.json'), 'utf8')),
    );
    expect(game.save.players.Ann.items).not.toContainEqual(SHULKER_BOX);
    const client = await game.join('Ann');
    await game.tick(60);
    const ann = mg.getPlayer('Ann');

    expect(client.person.items[0]).toEqual(SHULKER_BOX);
    expect(itemsOf(ann).slice(1)).toEqual([item('emerald'), scene.SWORD, TOKEN]);
    expect(mg.world('world').getBlock(GOLD[0]).state).toBe('minecraft:gold_block');
    expect(mg.lobby.getSign(SIGNS.status).arena).toBe(mg.getArena(CAVE).id);
    expect(mg.use(i18n).chosenBy(ann)).toBe('de');
    expect(await mg.use(records).fetch(ann)).toMatchObject({ wins: 1, counters: { gold: 2 } });
    await client.command('/vault:vault join');
    await game.tick(20);
    expect(mg.getMGPlayer(ann)?.round.stage).toBe('waiting');
    expect(problemsIn(logs)).toEqual([expect.stringContaining('Bedrock lacks "chat"')]);
    expect(game.rules.violations).toEqual([]);
  });
});
