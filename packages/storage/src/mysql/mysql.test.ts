import { openBank } from '@arenakit/test-support/bank';
import { QueueFullError } from 'arenakit/data';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { inspect } from 'node:util';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { testStorageContract } from '../backends.fixture.js';
import { copyStorage, MemoryStorage, openMysqlStorage } from '../index.js';
import { counter } from './counter.fixture.js';
import { mariadbd, PASSWORD, startMariadb, startNetwork } from '@arenakit/test-support/mariadb';

const COUNTS = 'shared/counter/counts';

async function open(url, options?) {
  const storage = await openMysqlStorage(url, options);
  onTestFinished(() => storage.close());
  return storage;
}

function expectNoPassword(...things) {
  const shown = inspect(things, { depth: null, showHidden: true });
  for (const spelling of [PASSWORD, encodeURIComponent(PASSWORD)]) {
    expect(shown).not.toContain(spelling);
  }
}

describe.skipIf(!mariadbd)('MariaDB', () => {
  let db;
  let racers;
  // These processes take seconds to load, so they start while the database does.
  beforeAll(() => {
    const script = new URL('racer.fixture.ts', import.meta.url);
    racers = [1, 2].map(() => fork(script, { execArgv: ['--import', 'tsx'] }));
    return () => racers.forEach((racer) => racer.kill());
  });
  beforeAll(async () => void (db = await startMariadb()));
  afterAll(() => db?.remove());

  async function behindNetwork(options?) {
    const { url, urlAt } = await db.createDatabase();
    const network = await startNetwork(db.port);
    onTestFinished(() => network.close());
    const far = await open(urlAt(network.port), options);
    const near = await open(url);
    return { network, one: await counter(far), other: await counter(near) };
  }

  testStorageContract(async () => {
    const { name, url } = await db.createDatabase();
    return {
      open: () => openMysqlStorage(url),
      damage: (_, key) =>
        db.asRoot(`UPDATE ${name}.arenakit_documents SET document = '{"' WHERE name = '${key}'`),
    };
  });

  it('marks the layout of its tables, and refuses a later one', async () => {
    const { name, url } = await db.createDatabase();
    await open(url);
    expect(await db.asRoot(`SELECT * FROM ${name}.arenakit_layout`)).toEqual([{ version: 1 }]);
    await db.asRoot(`INSERT INTO ${name}.arenakit_layout VALUES (2)`);
    await expect(open(url)).rejects.toThrow(
      'it has layout 2, and only 1 is read. Update arenakit.',
    );
  });

  it('counts to 2,000 when two processes each add 1,000 to one key', async () => {
    const { url } = await db.createDatabase();
    for (const racer of racers) racer.send(url);
    const nextMessages = () =>
      Promise.all(racers.map(async (racer) => (await once(racer, 'message'))[0]));
    await nextMessages();
    for (const racer of racers) racer.send('go');
    const [first, second] = await nextMessages();
    expect((await (await open(url)).read(COUNTS, 'n')).data).toEqual({ total: 2000 });
    expect(new Set([...first, ...second]).size).toBe(2000);
    // Neither was done before the other began.
    expect(Math.max(first[0], second[0])).toBeLessThan(1000);
  });

  it.each([
    ['answer', 1],
    ['commit', 11],
  ])(
    'applies an update once when its %s is lost and another server goes on',
    async (lost, seen) => {
      const { network, one, other } = await behindNetwork();
      network.lose = lost;
      const update = one.add('n');
      await one.server.advance({ ticks: 0 });
      expect([network.lose, one.counts.queued]).toEqual([undefined, 1]);
      await other.counts.update('n', (count) => (count.total += 10));
      await one.counts.refresh();
      await one.server.advance({ seconds: 6 });
      expect(await update).toEqual({ total: seen });
      expect([one.counts.get('n'), await other.counts.fetch('n')]).toEqual([
        { total: 11 },
        { total: 11 },
      ]);
    },
  );

  it('does not repeat a save whose answer was lost over what another server has added', async () => {
    const { network, one, other } = await behindNetwork();
    network.lose = 'answer';
    one.counts.save('n', { total: 5 });
    await one.server.advance({ ticks: 0 });
    await other.add('n');
    await one.server.advance({ seconds: 1 });
    expect(await one.counts.fetch('n')).toEqual({ total: 6 });
  });

  it('gives up on a database that has gone silent, and tries again', async () => {
    const { network, one, other } = await behindNetwork({ timeout: 0.5 });
    network.silent = true;
    void one.add('n');
    await one.server.advance({ ticks: 0 });
    network.silent = false;
    while (one.counts.queued > 0) await one.server.advance({ seconds: 1 });
    expect(one.server.logs[0].message).toMatch(/Could not write to .*timeout/);
    expect(await other.counts.fetch('n')).toEqual({ total: 1 });
  });

  it.each(['SIGTERM', 'SIGKILL'])(
    'loses nothing when the database is stopped by %s',
    async (how) => {
      const { url } = await db.createDatabase();
      const { server, mg, counts, add } = await counter(await open(url), { queueLimit: 150 });
      let ticks = 0;
      const stopAdding = mg.repeat(0.05, () => void (ticks++, add('n')));
      counts.save('acknowledged', { total: 1 });
      await counts.flush();

      await Promise.all([server.advance({ ticks: 20 }), db.stop(how)]);
      counts.save('queued', { total: 2 });
      await server.advance({ ticks: 100 });
      stopAdding();
      expect([ticks, counts.get('n')]).toEqual([120, { total: 120 }]);
      const room = 150 - counts.queued;
      for (let i = 0; i < room; i++) void add('more');
      expect(() => counts.save('refused', { total: 3 })).toThrow(QueueFullError);

      await db.start();
      await server.advance({ seconds: 3 });
      expect(Object.fromEntries((await counter(await open(url))).counts.entries())).toEqual({
        acknowledged: { total: 1 },
        queued: { total: 2 },
        n: { total: 120 },
        more: { total: room },
      });
      expect(server.logs.map(({ message }) => message)).toContain(`Managed to write to ${COUNTS}.`);
      expect(server.logs.length).toBeLessThan(7);
      expectNoPassword(server.logs);
    },
  );

  it('takes a copy in batches, and leaves no receipts behind', async () => {
    const { name, url } = await db.createDatabase();
    const source = new MemoryStorage();
    const back = new MemoryStorage();
    const storage = await open(url);
    for (let i = 0; i < 1200; i++) await source.write('things', `k${i}`, 'é'.repeat(i));
    expect((await copyStorage(source, storage)).copied).toBe(1200);
    await copyStorage(storage, back);
    expect((await copyStorage(source, back)).identical).toBe(1200);
    const receipts = () => db.asRoot(`SELECT * FROM ${name}.arenakit_receipts`);
    expect(await receipts()).toHaveLength(1);
    await storage.close();
    expect(await receipts()).toEqual([]);
    await expect(storage.write('things', 'a', 1)).rejects.toThrow('has been closed');
  });

  it('says why it cannot connect, without the password', async () => {
    const { name, url } = await db.createDatabase();
    const closed = await startNetwork(db.port);
    closed.close();
    for (const [wrong, cause] of [
      [url.replace('@127', 'x@127'), /Access denied for user 'game'/],
      [url.replace(name, 'nowhere'), /to database 'nowhere'/],
      [url.replace(`:${db.port}/`, `:${closed.port}/`), /ECONNREFUSED/],
      [`${url}?ssl=true`, /secure connection/],
    ]) {
      const error = await openMysqlStorage(wrong).catch((thrown) => thrown);
      expect(error.message).toMatch(cause);
      expectNoPassword(error);
    }
    const storage = await open(url);
    expectNoPassword(storage, storage.locate('things', 'a'));
  });

  it('lets two servers change one balance, and neither spends a coin twice or loses one', async () => {
    const { url, urlAt } = await db.createDatabase();
    const network = await startNetwork(db.port);
    onTestFinished(() => network.close());
    const far = await openBank({ sharedStorage: await open(urlAt(network.port)), log: () => {} });
    const near = await openBank({ sharedStorage: await open(url) });
    const onBoth = (times, act) =>
      Promise.all([far, near].flatMap((bank) => Array.from({ length: times }, () => act(bank))));

    const bought = [];
    for (let i = 0; i < 3; i++) bought.push(...(await onBoth(1, ({ ann }) => ann.buy('bow'))));
    expect(bought.filter(Boolean)).toHaveLength(3);
    const taken = await onBoth(8, ({ coins, ann }) => coins.withdraw(ann, 1));
    expect(taken.filter(Boolean)).toHaveLength(10);

    // The database commits one of these writes, but its answer is lost, so the server tries again.
    network.lose = 'answer';
    await onBoth(10, ({ coins, ann }) => coins.reward(ann, 5));
    const deposits = onBoth(10, ({ coins, ann }) => coins.deposit(ann, 1));
    await onBoth(1, ({ server }) => server.advance({ seconds: 2 }));
    await deposits;
    expect(await onBoth(1, ({ coins, ann }) => coins.fetch(ann))).toEqual([120, 120]);
  });
});
