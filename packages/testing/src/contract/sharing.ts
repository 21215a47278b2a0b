import type { Storage } from '@arenakit/core';
import { transact } from '@arenakit/core/internal';
import assert from 'node:assert/strict';
import type { Scenario } from './scenario.js';

function increment(storage: Storage): () => Promise<void> {
  return transact(storage, 'counts', ['n'], (stored) => {
    return new Map([['n', Number(stored.get('n') ?? 0) + 1]]);
  });
}

export const SHARING_SCENARIOS: readonly Scenario[] = [
  {
    name: 'lets nothing come between the read and the write of a transaction',
    needs: 'transaction',
    async run({ storage }) {
      await Promise.all(Array.from({ length: 20 }, () => increment(storage)()));
      assert.equal(await storage.read('counts', 'n'), 20);
    },
  },
  {
    name: 'commits a transaction once, however often it is attempted',
    needs: 'transaction',
    async run({ storage }) {
      const attempt = increment(storage);
      await attempt();
      await increment(storage)();
      await attempt();
      assert.equal(await storage.read('counts', 'n'), 2);
    },
  },
  {
    name: 'lets others go on after an attempt has failed, and decides afresh at the next',
    needs: 'transaction',
    async run({ storage }) {
      let failing = true;
      const attempt = transact(storage, 'counts', ['n'], (stored) => {
        if (failing) throw new Error('not now');
        return new Map([['n', Number(stored.get('n')) * 10]]);
      });
      await assert.rejects(attempt());
      await increment(storage)();
      failing = false;
      await attempt();
      assert.equal(await storage.read('counts', 'n'), 10);
    },
  },
  {
    name: 'names the keys that were written or deleted since a revision',
    needs: 'changes',
    async run({ storage }) {
      for (const key of ['untouched', 'gone']) await storage.write('counts', key, 1);
      const first = await storage.changes?.('counts', undefined);
      await storage.write('counts', 'new', 1);
      await storage.write('others', 'elsewhere', 1);
      await storage.delete('counts', 'gone');
      await increment(storage)();
      const second = await storage.changes?.('counts', first?.revision);
      const third = await storage.changes?.('counts', second?.revision);
      assert.deepEqual([first?.keys, third?.keys], [undefined, []]);
      assert.deepEqual([...(second?.keys ?? [])].sort(), ['gone', 'n', 'new']);
    },
  },
];
