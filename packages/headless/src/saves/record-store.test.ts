import { folderWith } from '@arenakit/test-support/folder';
import { MemoryStorage, openFileStorage } from 'arenakit/storage';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { createHeadlessHost, HeadlessPlayer } from '../index.js';

const STONE = { x: 100, y: 0, z: 0 };

async function start(storage) {
  const logs = [];
  const host = await createHeadlessHost({ storage, log: ({ message }) => logs.push(message) });
  function connect(name, id = name.toLowerCase()) {
    const player = new HeadlessPlayer(host, { name, id });
    host.connect(player);
    return player;
  }
  return { host, logs, connect };
}

/** Ann and Bob have played on this storage, and each has a diamond. */
async function used(storage) {
  const { host, connect } = await start(storage);
  for (const name of ['Ann', 'Bob']) connect(name).give('diamond');
  host.getWorld('world').setBlock(STONE, 'stone');
  await host.close();
  return storage;
}
const usedFolder = async () => used(await openFileStorage(folderWith()));

async function expectQuickStart(storage) {
  const read = vi.spyOn(storage, 'read').mockClear();
  const keys = vi.spyOn(storage, 'keys').mockClear();
  const { host, connect } = await start(storage);
  expect(read.mock.calls.filter(([, key]) => key.startsWith('player/'))).toEqual([]);
  expect(keys).not.toHaveBeenCalledWith('host');
  expect(host.getWorld('world').getBlock(STONE).state).toBe('minecraft:stone');
  expect(host.findPlayer('bOB')).toEqual({ id: 'bob', name: 'Bob' });
  expect(host.findPlayer('Nobody')).toBeUndefined();
  expect(connect('Ann').inventory[0].type).toBe('minecraft:diamond');
}

describe('a start', () => {
  it('neither lists nor reads the players, and still finds them', async () => {
    await expectQuickStart(await usedFolder());
  });

  it.each(['host', 'host-names'])(
    'builds the index again if %s lacks its part',
    async (lacking) => {
      const storage = await usedFolder();
      await storage.delete(
        lacking,
        lacking === 'host' ? 'index' : (await storage.keys(lacking))[0],
      );
      const { host } = await start(storage);
      expect(['Ann', 'Bob'].map((name) => host.findPlayer(name).name)).toEqual(['Ann', 'Bob']);
      await host.save();
      await expectQuickStart(storage);
    },
  );

  it.each(['save', 'close'])(
    'knows new chunks and who last had a name, after a %s',
    async (end) => {
      const storage = await usedFolder();
      const first = await start(storage);
      first.connect('Bob', 'another');
      first.host.createWorld('nether').setBlock(STONE, 'netherrack');
      await first.host[end]();
      await (await start(storage)).host.close();
      const { host } = await start(storage);
      expect(host.findPlayer('bob').id).toBe('another');
      expect(host.getWorld('nether').getBlock(STONE).state).toBe('minecraft:netherrack');
    },
  );
});

describe('a damaged document', () => {
  it('keeps out only its player, is left alone, and can be repaired without a restart', async () => {
    const storage = await usedFolder();
    const file = storage.locate('host', 'player/ann');
    const intact = readFileSync(file);
    writeFileSync(file, '{"vers');
    const { host, connect } = await start(storage);
    expect(() => connect('Ann')).toThrow(`Cannot read ${file}`);
    connect('Bob').give('apple');
    await host.close();
    expect(readFileSync(file, 'utf8')).toBe('{"vers');
    writeFileSync(file, intact);
    expect(connect('Ann').inventory[0].type).toBe('minecraft:diamond');
  });

  it('keeps out only its player on a storage that is read at the start', async () => {
    const storage = await used(new MemoryStorage());
    await storage.write('host', 'player/ann', await storage.read('host', 'player/bob'));
    const { connect, logs } = await start(storage);
    expect(logs).toEqual([expect.stringContaining('host/player/ann: it holds "player/bob"')]);
    expect(() => connect('Ann')).toThrow('Cannot read host/player/ann');
    expect(connect('Bob').inventory[0].type).toBe('minecraft:diamond');
  });

  it('of names keeps out nobody, and is built again when it is moved away', async () => {
    const storage = await usedFolder();
    const files = (await storage.keys('host-names')).map((key) =>
      storage.locate('host-names', key),
    );
    for (const file of files) writeFileSync(file, '[');
    const { host, connect, logs } = await start(storage);
    expect(host.findPlayer('Ann')).toBeUndefined();
    connect('Ann').give('apple');
    await host.close();
    expect(logs).toEqual([expect.stringContaining('cannot be found by name')]);
    expect(files.map((file) => readFileSync(file, 'utf8'))).toEqual(['[', '[']);
    for (const file of files) rmSync(file);
    await (await start(storage)).host.close();
    await expectQuickStart(storage);
  });
});
