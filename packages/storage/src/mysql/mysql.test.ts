import { openBank } from '@arenakit/test-support/bank';
import { createCertificate } from '@arenakit/test-support/certificate';
import { folderWith } from '@arenakit/test-support/folder';
import { QueueFullError } from 'arenakit/data';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { testStorageContract } from '../backends.fixture.js';
import { copyStorage, MemoryStorage, openFileStorage, openMysqlStorage } from '../index.js';
import { openMysqlForReading, restoreBackup, writeBackup } from '../internal.js';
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
  let certificate;
  // These processes take seconds to load, so they start while the database does.
  beforeAll(() => {
    const script = new URL('racer.fixture.ts', import.meta.url);
    racers = [1, 2].map(() => fork(script, { execArgv: ['--import', 'tsx'] }));
    return () => racers.forEach((racer) => racer.kill());
  });
  beforeAll(async () => {
    certificate = createCertificate('IP:127.0.0.1');
    const tls = [`--ssl-key=${certificate.keyFile}`, `--ssl-cert=${certificate.certFile}`];
    db = await startMariadb([...tls, '--max-allowed-packet=1M']);
  });
  afterAll(() => Promise.all([db?.remove(), certificate?.remove()]));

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
    const { name, url, urlAt } = await db.createDatabase();
    const withoutTls = await startNetwork(db.port);
    withoutTls.hidesTls = true;
    onTestFinished(withoutTls.close);
    const closed = await startNetwork(db.port);
    closed.close();
    for (const [wrong, cause] of [
      [url.replace('@127', 'x@127'), /Access denied for user 'game'/],
      [url.replace(name, 'nowhere'), /to database 'nowhere'/],
      [url.replace(`:${db.port}/`, `:${closed.port}/`), /ECONNREFUSED/],
      [`${urlAt(withoutTls.port)}?ssl=true`, /secure connection/],
      [`${urlAt(withoutTls.port)}?ssl=encrypt-only`, /secure connection/],
      [`${url}?ssl=true`, /self-signed certificate/],
      [`${url.replace('127.0.0.1', 'localhost')}?ssl-ca=${certificate.certFile}`, /does not match/],
      [`${url}?ssl-ca=${certificate.keyFile}`, /has no certificate in PEM format/],
      [`${url}?ssl-ca=missing.pem`, /cannot be read \(ENOENT\)/],
    ]) {
      const error = await openMysqlStorage(wrong).catch((thrown) => thrown);
      expect(error.message).toMatch(cause);
      expectNoPassword(error);
    }
    const storage = await open(url);
    expectNoPassword(storage, storage.locate('things', 'a'));
  });

  it('encrypts with a certificate for its IP address, or with one that is not checked', async () => {
    const { name, url } = await db.createDatabase();
    await db.asRoot(`CREATE USER secure@'127.0.0.1' IDENTIFIED BY '${PASSWORD}' REQUIRE SSL;
      GRANT ALL ON ${name}.* TO secure@'127.0.0.1'`);
    const secure = url.replace('game:', 'secure:');
    await expect(open(secure)).rejects.toThrow('Access denied');
    await (await open(`${secure}?ssl-ca=${certificate.certFile}`)).write('things', 'a', 1);
    expect(await (await open(`${secure}?ssl=encrypt-only`)).read('things', 'a')).toBe(1);
  });

  it('stores an entry that nearly fills a packet, and refuses only a larger one', async () => {
    const { url } = await db.createDatabase();
    const storage = await open(url);
    const source = new MemoryStorage();
    const large = `'\\${'漢'.repeat(340_000)}`;
    await source.write('notes', 'huge', '漢'.repeat(350_000));
    await source.write('notes', 'large', large);
    // The names of these do not fit in one statement either.
    for (let i = 0; i < 400; i++) await source.write('notes', `${i}`.padEnd(500, '한'), i);
    expect(await copyStorage(source, storage)).toEqual({
      copied: 401,
      identical: 0,
      skipped: [expect.stringMatching(/"huge" in notes has 1050002 bytes.*max_allowed_packet/)],
    });
    expect((await storage.read('notes', 'large')) === large).toBe(true);
  });

  /** Copies the tables, and returns a function that puts the copies back. */
  async function dump(name) {
    const tables = ['collections', 'documents', 'receipts'].map((one) => `arenakit_${one}`);
    const forEach = (sql) => db.asRoot(`USE ${name}; ${tables.map(sql).join('')}`);
    await forEach((table) => `CREATE TABLE old_${table} AS SELECT * FROM ${table};`);
    return () =>
      forEach((table) => `DELETE FROM ${table}; INSERT INTO ${table} SELECT * FROM old_${table};`);
  }

  it.each([
    { writes: 0, learns: 'refresh' },
    { writes: 1, learns: 'refresh' },
    { writes: 3, learns: 'refresh' },
    { writes: 1, learns: 'fetch' },
    { writes: 0, learns: 'write' },
  ])('notices a restore and $writes writes, after a $learns', async ({ writes, learns }) => {
    const { name, url } = await db.createDatabase();
    const one = await counter(await open(url));
    const other = await counter(await open(url));
    await one.add('ann');
    await one.counts.refresh();
    const restore = await dump(name);
    await (learns === 'write' ? one : other).add('ann');
    if (learns === 'refresh') await one.counts.refresh();
    if (learns === 'fetch') await one.counts.fetch('ann');
    expect(one.counts.get('ann')).toEqual({ total: 2 });

    await restore();
    for (let i = 0; i < writes; i++) await other.add(`new${i}`);
    await one.counts.refresh();
    expect([one.counts.get('ann'), one.counts.getAll().length]).toEqual([{ total: 1 }, writes + 1]);
  });

  it('keeps asking for a full read after a restore, until it gets a new revision', async () => {
    const { name, url } = await db.createDatabase();
    const storage = await open(url);
    const restore = await dump(name);
    await storage.write('things', 'a', 1);
    const before = await storage.changes('things', undefined);
    await restore();
    await storage.write('things', 'b', 1);
    await storage.changes('things', before.revision);
    const after = await storage.changes('things', before.revision);
    await storage.write('things', 'c', 1);
    const { keys } = await storage.changes('things', after.revision);
    expect([after.keys, keys]).toEqual([undefined, ['c']]);
  });

  it('creates no table when it is only read', async () => {
    const { name, url } = await db.createDatabase();
    await expect(openMysqlForReading(url)).rejects.toThrow('it has no tables of arenakit');
    expect(await db.asRoot(`SHOW TABLES FROM ${name}`)).toEqual([]);
  });

  it('is backed up at the same instant as the data folder', async () => {
    const database = await open((await db.createDatabase()).url);
    const storage = await openFileStorage(folderWith());
    // The count comes last, so it is read long after the backup has begun.
    const others = new Map(Array.from({ length: 450 }, (_, i) => [`k${i}`, i]));
    await database.transaction('a/others', [], () => others)();
    let writing = true;
    async function count(number) {
      await storage.write('counts', 'n', number);
      await database.write('counts', 'n', number);
    }
    await count(0);
    const writer = (async () => {
      for (let number = 1; writing; number++) await count(number);
    })();
    const file = join(folderWith(), 'backup.zip');
    await writeBackup(file, { storage, database }).finally(() => (writing = false));
    await writer;

    const folder = folderWith();
    const { databaseFolder } = await restoreBackup(file, folder);
    const tables = await openFileStorage(databaseFolder);
    const inFiles = await (await openFileStorage(folder)).read('counts', 'n');
    expect([inFiles, inFiles - 1]).toContain(await tables.read('counts', 'n'));
    expect(await storage.read('counts', 'n')).toBeGreaterThan(inFiles);
    expect(await tables.keys('a/others')).toHaveLength(450);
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
