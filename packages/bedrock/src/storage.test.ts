import { storageContract } from 'arenakit/testing';
import { describe, expect, it } from 'vitest';
import { createBedrockStorage } from './storage.js';
import { openGame } from './addon.fixture.js';

async function open() {
  const game = openGame();
  await game.load();
  return { game, storage: createBedrockStorage(game.api.server.world) };
}

const long = (word: string, times: number) => ({ text: `${word} 雪😀 \ud800`.repeat(times) });

describe('the storage contract', () => {
  for (const check of storageContract.filter(
    ({ needs }) => needs !== 'transaction' && needs !== 'changes',
  )) {
    it(check.name, async () => {
      const { game, storage } = await open();
      await check.run({
        open: () => createBedrockStorage(game.api.server.world),
        damage(collection, key) {
          const id = storage.locate(collection, key).replace('the dynamic property ', '');
          game.save.properties[id] = String(game.save.properties[id]).slice(0, -1);
        },
      });
    });
  }
});

it('splits a document that is over the limit in bytes but not in characters', async () => {
  const { game, storage } = await open();
  const document = '雪'.repeat(20_000);
  await storage.write('c', 'k', document);
  expect(await storage.read('c', 'k')).toBe(document);
  expect(await storage.keys('c')).toEqual(['k']);
  await storage.delete('c', 'k');
  expect(game.save.properties).toEqual({});
});

it.each([
  [3000, 5000],
  [5000, 3000],
  [1, 5000],
  [5000, 1],
])(
  'keeps a whole document wherever a write is cut short, from %i to %i words',
  async (from, to) => {
    const before = long('old', from);
    const after = long('new', to);
    for (let allowed = 0, finished = false; !finished; allowed++) {
      const { game, storage } = await open();
      await storage.write('c', 'k', before);
      let writes = 0;
      let switched = false;
      game.beforeWrite = (id) => {
        if (writes++ >= allowed) throw new Error('The game stopped.');
        switched ||= id.startsWith('document:');
      };
      finished = await storage.write('c', 'k', after).then(
        () => true,
        () => false,
      );
      game.beforeWrite = undefined;
      expect(await storage.read('c', 'k')).toEqual(switched ? after : before);
      await storage.write('c', 'k', 1);
      expect(Object.keys(game.save.properties)).toHaveLength(1);
    }
  },
);

it('reports a document that has lost a part', async () => {
  const { game, storage } = await open();
  await storage.write('c', 'k', long('old', 5000));
  Reflect.deleteProperty(game.save.properties, 'a1:document:["c","k"]');
  await expect(storage.read('c', 'k')).rejects.toThrow('a part of it is missing');
});
