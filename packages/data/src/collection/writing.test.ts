import { data, NotLoadedError, QueueFullError } from 'arenakit/data';
import { createTestServer } from 'arenakit/testing';
import { describe, expect, it } from 'vitest';
import * as z from 'zod/mini';
import {
  backendWith,
  BasicBackend,
  scene,
  schema,
  SharedBackend,
  STATS,
  win,
} from '../scene.fixture.js';

describe('writing', () => {
  it('sends only what has changed, and each entry once', async () => {
    const { stats, backend } = await scene({}, await backendWith({ ann: 1, bob: 1, cy: 1 }));
    stats.save('ann', { wins: 1 });
    stats.delete('nobody');
    for (let i = 0; i < 10; i++) void stats.update('bob', win);
    await stats.flush();
    expect([backend.written, stats.queued]).toEqual([['bob'], 0]);
  });

  it('goes in batches', async () => {
    const { stats, backend, server } = await scene({}, new SharedBackend());
    for (let i = 0; i < 1100; i++) stats.save(`k${i}`, { wins: i });
    await server.advance({ ticks: 0 });
    expect(backend.batches).toEqual([500, 500, 100]);
  });

  it('waits for its interval, unless someone waits for it or the queue is filling', async () => {
    const { stats, server, stored } = await scene({ writeEvery: 30, queueLimit: 10 });
    void stats.update('ann', win);
    await server.advance({ seconds: 29 });
    expect(await stored('ann')).toBeUndefined();
    await server.advance({ seconds: 1 });
    expect(await stored('ann')).toEqual({ wins: 1 });
    await stats.update('ann', win);
    expect(await stored('ann')).toEqual({ wins: 2 });
    stats.save('ann', { wins: 3 });
    expect(await stats.fetchEntries()).toEqual([['ann', await stored('ann')]]);
    for (let i = 0; i < 5; i++) void stats.update('ann', win);
    await server.advance({ ticks: 0 });
    expect(await stored('ann')).toEqual({ wins: 8 });
  });

  it("is finished at shutdown, with what the plugin's own clean-up saves", async () => {
    const { server, stored, mg } = await scene();
    mg.onClose(() => late.save('bob', { wins: 2 }));
    const late = mg.use(data).collection('late', { schema, writeEvery: 60, storage: 'local' });
    late.save('ann', { wins: 1 });
    const next = await (await server.restart()).engine.registerPlugin({ name: 'Game', setup() {} });
    const again = next.use(data).collection('late', { schema, storage: 'local' });
    expect([await again.fetchEntries(), await stored('ann')]).toEqual([
      [
        ['ann', { wins: 1 }],
        ['bob', { wins: 2 }],
      ],
      undefined,
    ]);
  });

  it('ends with a crash, even for a storage that is shared', async () => {
    const { server, stats, stored } = await scene({ writeEvery: 60 }, new SharedBackend());
    await stats.update('ann', win);
    void stats.update('ann', win);
    await server.crash();
    void stats.flush();
    await server.engine.settle();
    expect(await stored('ann')).toEqual({ wins: 1 });
  });
});

describe.each([BasicBackend, SharedBackend])('while a $name backend fails', (Backend) => {
  it.each(['down', 'full', 'lie'])(
    '(%s), each update is applied once, across reloads',
    async (fault) => {
      const { server, backend, stats, load, stored } = await scene(
        {},
        await backendWith({ ann: 1 }, Backend),
      );
      backend.fault = fault;
      const first = stats.update('ann', win);
      await server.advance({ seconds: 2 });
      void stats.update('ann', win);
      void (await load()).stats.update('ann', win);
      const latest = (await load()).stats;
      if (fault === 'down') expect(() => latest.get('ann')).toThrow(NotLoadedError);
      else expect(latest.get('ann')).toEqual({ wins: 4 });
      backend.fault = undefined;
      await server.advance({ seconds: 1 });
      expect([await first, latest.get('ann'), await stored('ann')]).toEqual([
        { wins: 2 },
        { wins: 4 },
        { wins: 4 },
      ]);
    },
  );

  it('the queue fills to its limit, and then refuses without changing anything', async () => {
    const { server, backend, stats, logged } = await scene({ queueLimit: 3 }, new Backend());
    backend.fault = 'down';
    for (const key of 'abc') {
      stats.save(key, { wins: 1 });
      await server.advance({ seconds: 1 });
    }
    expect(() => stats.save('d', { wins: 1 })).toThrow(/"d" .* 3 writes are waiting .* queueLimit/);
    expect(() => stats.update('c', win)).toThrow(QueueFullError);
    stats.save('c', { wins: 9 });
    expect(stats.getAll()).toEqual([{ wins: 1 }, { wins: 1 }, { wins: 9 }]);
    backend.fault = undefined;
    await server.advance({ seconds: 1 });
    expect(await backend.keys(STATS)).toEqual(['a', 'b', 'c']);
    expect(logged()).toEqual([
      `Could not write to ${STATS}: the backend is down. Retrying each second.`,
      `Managed to write to ${STATS}.`,
    ]);
  });

  it('a shutdown tries once more, and rejects if that fails', async () => {
    for (const fault of [undefined, 'down']) {
      const { server, backend, stats, stored } = await scene({ refreshEvery: 1 }, new Backend());
      backend.fault = 'down';
      for (let i = 0; i < 600; i++) stats.save(`k${i}`, { wins: i });
      await server.advance({ seconds: 2 });
      backend.fault = fault;
      const failure = await server.stop().catch((error) => error.message);
      expect(failure).toBe(fault && `The engine stopped, but could not write to ${STATS}.`);
      expect(await stored('k599')).toEqual(fault ? undefined : { wins: 599 });
    }
  });
});

describe('a reload', () => {
  it('migrates the writes that the older plugin left in the queue', async () => {
    const { backend, stats, load, server, stored } = await scene();
    backend.fault = 'full';
    void stats.update('ann', win);
    const migrations = [({ wins }) => ({ score: wins * 10 })];
    const next = (await load({ schema: z.object({ score: z.int() }), migrations })).stats;
    void next.update('ann', (draft) => draft.score++);
    expect(next.get('ann')).toEqual({ score: 11 });
    backend.fault = undefined;
    await server.advance({ seconds: 1 });
    expect(await stored('ann')).toEqual({ score: 11 });
  });

  it("sends the queue through the plugin's new backend object", async () => {
    const before = new BasicBackend();
    const after = new BasicBackend();
    const { stats, load, server } = await scene({ storage: before });
    before.fault = 'full';
    stats.save('ann', { wins: 1 });
    await load({ storage: after });
    await server.advance({ seconds: 1 });
    expect(after.written).toEqual(['ann']);
  });

  it('leaves no hook or refresh behind, after a hundred', async () => {
    const { load, server, backend } = await scene(
      { refreshEvery: 1 },
      await backendWith({ ann: 0 }),
    );
    let heard = 0;
    for (let i = 0; i < 100; i++) {
      const { stats } = await load();
      stats.onUpdate(() => heard++);
    }
    await backend.write(STATS, 'ann', { version: 1, data: { wins: 1 } });
    backend.reads = [];
    await server.advance({ seconds: 1 });
    expect([heard, backend.reads]).toEqual([1, ['ann']]);
  });
});

it('fails a plugin that waits for a backend which is down at the start, and does not hang', async () => {
  const sharedStorage = Object.assign(new BasicBackend(), { fault: 'down' });
  const setup = (mg) => mg.use(data).collection('stats', { schema }).ready;
  const server = await createTestServer({
    sharedStorage,
    plugins: [{ name: 'Game', setup }],
    log() {},
  });
  expect(server.logs.map(({ message }) => message)).toContain(
    'Plugin "Game" failed to load: the backend is down',
  );
  await server.stop();
});
