import { storageContract } from 'arenakit/testing';
import { truncate } from 'node:fs/promises';
import { describe, expect, it } from 'vitest';
import { folderWith } from '@arenakit/test-support/folder';
import { testStorageContract } from './backends.fixture.js';
import { MemoryStorage, openFileStorage, openXmlStorage } from './index.js';

describe('memory', () => {
  testStorageContract(async () => {
    const storage = new MemoryStorage();
    return { open: () => storage };
  }, ['damage']);
});

describe.each([
  ['JSON files', openFileStorage],
  ['XML files', openXmlStorage],
])('%s', (_, openFolder) => {
  testStorageContract(async () => {
    const folder = folderWith();
    let storage;
    return {
      open: async () => (storage = await openFolder(folder)),
      damage: (collection, key) => truncate(storage.locate(collection, key), 12),
    };
  }, ['transaction', 'changes']);
});

/** The five methods and no more, over a map of strings. */
function overStrings(spell = (key) => key) {
  const texts = new Map();
  const locate = (collection, key) => JSON.stringify([collection, spell(key)]);
  const storage = {
    locate,
    keys: async (collection) =>
      [...texts.keys()]
        .map((it) => JSON.parse(it))
        .flatMap(([c, k]) => (c === collection ? k : [])),
    read: async (...at) =>
      texts.has(locate(...at)) ? JSON.parse(texts.get(locate(...at))) : undefined,
    write: async (c, k, document) => void texts.set(locate(c, k), JSON.stringify(document)),
    delete: async (...at) => void texts.delete(locate(...at)),
  };
  return { open: () => storage, damage: (...at) => texts.set(locate(...at), '{"te') };
}

describe("a plugin's own backend", () => {
  testStorageContract(async () => overStrings(), ['transaction', 'changes', 'collections']);

  const check = (start) => storageContract.find(({ name }) => name.startsWith(start));

  it('fails if it ignores case', async () => {
    const careless = overStrings((key) => key.toLowerCase());
    await expect(check('keeps any key').run(careless)).rejects.toThrow(/PIT/);
  });

  it('fails if its transactions are not atomic, and cannot pass by having none', async () => {
    const harness = overStrings();
    const storage = harness.open();
    await expect(check('lets nothing').run(harness)).rejects.toThrow('needs transaction()');
    storage.transaction =
      (collection, [key], decide) =>
      async () => {
        const stored = new Map([[key, await storage.read(collection, key)]]);
        await storage.write(collection, key, decide(stored).get(key));
      };
    await expect(check('lets nothing').run(harness)).rejects.toThrow(/20/);
  });
});
