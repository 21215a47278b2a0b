import { readFile, writeFile } from 'node:fs/promises';
import { expect, it } from 'vitest';
import { folderWith } from '@arenakit/test-support/folder';
import { copyStorage, MemoryStorage, openFileStorage, openXmlStorage } from './index.js';

const NEWER = { version: 99, data: { name: 'Höhe <1>' } };

async function filled(storage) {
  await storage.write('arenas', 'game/pit', NEWER);
  await storage.write('shared/game/stats', 'ann', 1);
  await storage.write('shared/game/stats', 'bob', 2);
  return storage;
}

it('copies from JSON files through XML files to memory, and can be run again', async () => {
  const files = await filled(await openFileStorage(folderWith()));
  const xml = await openXmlStorage(folderWith());
  const memory = new MemoryStorage();
  expect(await copyStorage(files, xml)).toEqual({ copied: 3, identical: 0, skipped: [] });
  await copyStorage(xml, memory);
  expect(await memory.read('arenas', 'game/pit')).toEqual(NEWER);
  expect(await copyStorage(files, memory)).toEqual({ copied: 0, identical: 3, skipped: [] });
});

it('keeps what differs in the target, unless told to overwrite', async () => {
  const from = await filled(new MemoryStorage());
  const to = new MemoryStorage();
  await to.write('shared/game/stats', 'ann', 50);
  expect(await copyStorage(from, to, { prefix: 'shared/' })).toEqual({
    copied: 1,
    identical: 0,
    skipped: ['shared/game/stats/ann holds something else, which is kept.'],
  });
  expect(await to.collections()).toEqual(['shared/game/stats']);
  await copyStorage(from, to, { overwrite: true });
  expect(await to.read('shared/game/stats', 'ann')).toBe(1);
});

it('reports what cannot be read on either side, leaves it, and copies the rest', async () => {
  const from = await filled(await openFileStorage(folderWith()));
  const to = await filled(await openFileStorage(folderWith()));
  await to.delete('arenas', 'game/pit');
  const damaged = [from.locate('shared/game/stats', 'ann'), to.locate('shared/game/stats', 'bob')];
  for (const file of damaged) await writeFile(file, '{"');
  expect(await copyStorage(from, to, { overwrite: true })).toEqual({
    copied: 1,
    identical: 0,
    skipped: damaged.map((file) => expect.stringContaining(`Cannot read ${file}`)),
  });
  expect(await readFile(damaged[1], 'utf8')).toBe('{"');
});

it('needs the names of the collections from a source that cannot list them', async () => {
  const from = Object.assign(await filled(new MemoryStorage()), { collections: undefined });
  await expect(copyStorage(from, new MemoryStorage())).rejects.toThrow('cannot list');
  const report = await copyStorage(from, new MemoryStorage(), { collections: ['arenas'] });
  expect(report.copied).toBe(1);
});
