import { UnreadableDocumentError, type Json } from '@arenakit/core';
import { readMany, transact } from '@arenakit/core/internal';
import assert from 'node:assert/strict';
import type { Scenario } from './scenario.js';

/**
 * Some file system or database confuses each of these names with another, or treats it specially.
 */
// prettier-ignore
const NAMES = [
  '', '.', '..', '../x', 'a.b', 'a/b', 'a~b', 'a\\b', '__proto__', 'CON', 'con', 'nul.json',
  'Pit', 'pit', 'PIT', 'x', 'x ', '%41', 'A', 'é', 'e\u0301', 'e', '1', '01', '\ufeffx',
  '\ud800', '\udc00', '\ufffd', '\0', "'; --", '?', '😀'.repeat(256), '한'.repeat(512),
];

const TEXTS = [
  '',
  ' padded ',
  'a\r\nb\tc',
  '\0\x1b\x7f\x85',
  '\ud800',
  '\uffff',
  'Привет 😀',
  '007',
  'true',
  '<a b="c">&amp;]]></a>',
  '\\u0041\\',
  "'); --",
  '?',
  '$&',
];

// prettier-ignore
const VALUES: readonly Json[] = [
  null, false, true, 0, -1.5, 1e21, 5e-324, Number.MAX_SAFE_INTEGER, [], {}, [[], [null]],
  ...TEXTS,
  Object.fromEntries([...TEXTS, '__proto__', 'constructor'].map((text) => [text, text])),
  { version: 1, data: { b: [1, { c: 'x'.repeat(100_000) }], a: null } },
];

const sorted = (names: readonly string[] | undefined): string[] => [...(names ?? [])].sort();

export const DOCUMENT_SCENARIOS: readonly Scenario[] = [
  {
    name: 'has nothing at first, and lets what is not there be deleted',
    async run({ storage }) {
      await storage.delete('things', 'a');
      assert.deepEqual(await storage.keys('things'), []);
      assert.equal(await storage.read('things', 'a'), undefined);
    },
  },
  {
    name: 'gives back any JSON value as it was written',
    async run({ storage }) {
      await Promise.all(VALUES.map((value, i) => storage.write('things', `v${i}`, value)));
      for (const [i, value] of VALUES.entries()) {
        // Compare as text, so that the order of fields counts.
        assert.equal(JSON.stringify(await storage.read('things', `v${i}`)), JSON.stringify(value));
      }
    },
  },
  {
    name: 'keeps any key apart from every other',
    async run({ storage }) {
      await Promise.all(NAMES.map((name, index) => storage.write('things', name, { index })));
      assert.deepEqual(sorted(await storage.keys('things')), sorted(NAMES));
      for (const [index, name] of NAMES.entries()) {
        assert.deepEqual(await storage.read('things', name), { index });
        await storage.delete('things', name);
      }
      assert.deepEqual(await storage.keys('things'), []);
    },
  },
  {
    name: 'keeps collections apart, even where one name begins another',
    async run({ storage }) {
      const places = [
        ['a', 'b/c'],
        ['a/b', 'c'],
        ['A', 'b/c'],
        ['ab', '/c'],
      ] as const;
      for (const [name, key] of places) await storage.write(name, key, name);
      for (const [name, key] of places) {
        assert.deepEqual([await storage.keys(name), await storage.read(name, key)], [[key], name]);
      }
    },
  },
  {
    name: 'shares no object with whoever writes or reads',
    async run({ storage }) {
      const written = [1];
      await storage.write('things', 'a', written);
      written.push(2);
      Reflect.set((await storage.read('things', 'a')) as object, 0, 3);
      assert.deepEqual(await storage.read('things', 'a'), [1]);
    },
  },
  {
    name: 'has the last write or delete of each key when it is opened again',
    async run({ storage, reopen }) {
      for (const key of ['kept', 'gone', 'back'])
        await storage.write('things', key, 'long and old');
      await storage.write('things', 'kept', 'new');
      for (const key of ['gone', 'back']) await storage.delete('things', key);
      await storage.write('things', 'back', 2);
      const again = await reopen();
      assert.deepEqual(sorted(await again.keys('things')), ['back', 'kept']);
      const found = await readMany(again, 'things', ['kept', 'gone', 'back']);
      assert.deepEqual([...found.values()], ['new', undefined, 2]);
    },
  },
  {
    name: 'tells where each document is',
    async run({ storage }) {
      await storage.write('things', 'a', 1);
      assert.notEqual(storage.locate('things', 'a'), storage.locate('things', 'b'));
      assert.notEqual(storage.locate('things', 'a'), storage.locate('others', 'a'));
    },
  },
  {
    name: 'reads, writes and deletes in one batch',
    async run({ storage }) {
      await storage.write('things', 'old', 1);
      const keys = Array.from({ length: 70 }, (_, i) => `k${i}`);
      await transact(storage, 'things', ['old', ...keys], (stored) => {
        assert.deepEqual([stored.get('old'), stored.get('k0')], [1, undefined]);
        return new Map([['old', undefined], ...keys.map((key) => [key, key] as const)]);
      })();
      assert.deepEqual(sorted(await storage.keys('things')), sorted(keys));
      assert.deepEqual([...(await readMany(storage, 'things', keys)).values()], keys);
    },
  },
  {
    name: 'tells a damaged document from a missing one, and still reads the others',
    needs: 'damage',
    async run({ storage, damage }) {
      for (const key of ['bad', 'good'])
        await storage.write('things', key, { text: 'a few words' });
      await damage('things', 'bad');
      assert.deepEqual(sorted(await storage.keys('things')), ['bad', 'good']);
      const found = [await readMany(storage, 'things', ['bad', 'good'])];
      await transact(storage, 'things', ['bad', 'good'], (stored) => {
        found.push(new Map(stored));
        return new Map();
      })();
      for (const stored of found) {
        assert.ok(stored.get('bad') instanceof UnreadableDocumentError);
        assert.deepEqual(stored.get('good'), { text: 'a few words' });
      }
    },
  },
  {
    name: 'lists the collections that hold documents',
    needs: 'collections',
    async run({ storage }) {
      const names = ['arenas', 'shared/My Game/stats', `shared/${'я'.repeat(64)}/stats`];
      for (const name of [...names, 'emptied']) await storage.write(name, 'a', 1);
      await storage.delete('emptied', 'a');
      assert.deepEqual(sorted(await storage.collections?.()), sorted(names));
    },
  },
];
