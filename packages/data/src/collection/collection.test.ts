import { InvalidArgumentError, UnreadableDocumentError } from 'arenakit';
import { data, keys, NoSuchEntryError, NotLoadedError } from 'arenakit/data';
import { describe, expect, it } from 'vitest';
import * as classic from 'zod';
import * as z from 'zod/mini';
import { backendWith, BasicBackend, scene, schema, STATS, win } from '../scene.fixture.js';

describe('a collection', () => {
  it('answers from memory at once, and has everything again after a reload', async () => {
    const { stats, backend, load } = await scene({}, await backendWith({ ann: 1, bob: 2 }));
    backend.reads = [];
    stats.save('cy', { wins: 3 });
    stats.delete('ann');
    void stats.update('bob', win);
    expect([stats.get('ann'), stats.getAll()]).toEqual([undefined, [{ wins: 3 }, { wins: 3 }]]);
    expect([stats.getOrDefault('dee'), backend.reads]).toEqual([{ wins: 0 }, []]);
    expect((await load()).stats.entries()).toEqual([
      ['bob', { wins: 3 }],
      ['cy', { wins: 3 }],
    ]);
  });

  it('keeps a frozen copy, and refuses what is not valid', async () => {
    const { stats, mg } = await scene();
    const given = { wins: 1 };
    stats.save('ann', given);
    given.wins = 2;
    expect(() => (stats.get('ann').wins = 3)).toThrow(TypeError);
    expect(() => stats.save('ann', { wins: -1 })).toThrow(
      /Entry "ann" in "stats" of Game is not valid: wins: Too small/,
    );
    expect(() => stats.save({ id: 'ann' }, given)).toThrow('Expected a string as a key');
    expect(() => stats.save('x'.repeat(513), given)).toThrow('at most 512 characters');
    expect(await stats.fetch('ann')).toEqual({ wins: 1 });

    const open = (name, schema) => mg.use(data).collection(name, { schema });
    expect(() => open('a', z.date()).save('x', new Date(0))).toThrow(
      'a Date, which cannot be stored',
    );
    expect(() => open('b', z.string()).save('x', 'x'.repeat(1e6))).toThrow('longer than 1000000');
    const lengths = open(
      'c',
      classic.string().transform((text) => text.length),
    );
    expect(() => lengths.save('x', 'abc')).toThrow('as a transform does');
  });

  it("refuses an author's mistakes when it is opened", async () => {
    const { mg, server } = await scene();
    const api = mg.use(data);
    for (const [name, options, message] of [
      ['stats', { schema }, 'open already'],
      ['My Stats', { schema }, 'cannot name a collection'],
      ['a', { schema: {} }, 'schema: expected a schema'],
      ['a', { schema, interval: 1 }, 'Unrecognized key: "interval"'],
      ['a', { schema, cacheSize: 5 }, 'cacheSize needs load'],
      ['a', { schema, storage: 'mysql' }, 'expected "shared", "local" or a Storage'],
      ['a', { schema, transient: { a: 1 } }, 'a function that returns an object'],
    ]) {
      expect(() => api.collection(name, options)).toThrow(message);
    }
    await server.engine.unregisterPlugin('Game');
    expect(() => api.collection('a', { schema })).toThrow('has been unloaded');
  });

  it("is apart from another plugin's, and goes to the backend that it names", async () => {
    const { server, stats, backend } = await scene();
    const own = new BasicBackend();
    const api = (await server.engine.registerPlugin({ name: 'Other', setup() {} })).use(data);
    stats.save('ann', { wins: 1 });
    api.collection('stats', { schema }).save('bob', { wins: 1 });
    api.collection('here', { schema, storage: 'local' }).save('cy', { wins: 1 });
    api.collection('mine', { schema, storage: own }).save('dee', { wins: 1 });
    await Promise.all([api.flush(), api.ready]);
    expect(await backend.inner.collections()).toEqual([STATS, 'shared/other/stats']);
    expect([stats.get('bob'), own.written]).toEqual([undefined, ['dee']]);

    const next = await (await server.crash()).engine.registerPlugin({ name: 'Other', setup() {} });
    const here = next.use(data).collection('here', { schema, storage: 'local' });
    expect(await here.load('cy')).toEqual({ wins: 1 });
  });

  it('takes keys through a codec, and reports a stored key that it does not give', async () => {
    const key = keys.tuple(keys.caseless, keys.integer);
    const { stats, load } = await scene({ key }, await backendWith({ 'pit/one': 1 }));
    stats.save(['A/B%2f', 2], { wins: 1 });
    expect(() => stats.get(['pit', 1.5])).toThrow('Expected a whole number as a key');
    const again = (await load()).stats;
    expect(again.entries()).toEqual([[['a/b%2f', 2], { wins: 1 }]]);
    expect([...again.unreadable.keys()]).toEqual(['pit/one']);
  });

  it('keeps transient fields in memory only', async () => {
    const transient = () => ({ streak: 0, seen: new Set() });
    const { stats, stored, backend, load } = await scene({
      transient,
      schema: z.strictObject(schema.shape),
    });
    stats.save('ann', { wins: 1, streak: 4 });
    await stats.update('ann', (draft) => (draft.wins += ++draft.streak));
    backend.written = [];
    await stats.update('ann', (draft) => draft.seen.add('bob'));
    stats.save('ann', { wins: 6 });
    expect(await stats.fetch('ann')).toEqual({ wins: 6, streak: 5, seen: new Set(['bob']) });
    expect([await stored('ann'), backend.written]).toEqual([{ wins: 6 }, []]);
    expect((await load()).stats.get('ann')).toEqual({ wins: 6, streak: 0, seen: new Set() });
  });

  it('tells hooks of each change once, and goes on when one fails', async () => {
    const { stats, server, logged } = await scene({}, await backendWith({ ann: 1 }));
    const heard = [];
    const stop = stats.onUpdate(() => Promise.reject(new Error('oops')));
    stats.onUpdate((...change) => heard.push(change));
    stats.onDelete((...change) => heard.push(change));
    stats.save('ann', { wins: 1 });
    await stats.update('ann', win);
    stop();
    stats.save('bob', { wins: 5 });
    stats.delete('ann');
    stats.delete('nobody');
    await server.advance({ ticks: 1 });
    await stats.refresh();
    expect(heard).toEqual([
      ['ann', { wins: 2 }, { wins: 1 }],
      ['bob', { wins: 5 }, undefined],
      ['ann', { wins: 2 }],
    ]);
    expect(logged()).toEqual(['A hook of "stats" of Game failed: oops']);
  });
});

describe('update', () => {
  it('begins from the defaults, also for a number, and needs an entry where there are none', async () => {
    const { mg } = await scene({ schema: classic.object({ wins: classic.int().default(7) }) });
    const coins = mg.use(data).collection('coins', { schema: z._default(z.int(), 10) });
    expect(await coins.update('ann', (count) => count + 5)).toBe(15);
    const homes = mg.use(data).collection('homes', { schema: z.object({ x: z.int() }) });
    await expect(homes.update('ann', (home) => home.x++)).rejects.toThrow(NoSuchEntryError);
  });

  it('changes nothing if its recipe fails, and does not stop the next', async () => {
    const { stats, logged } = await scene({}, await backendWith({ ann: 1 }));
    const results = await Promise.allSettled([
      stats.update('ann', (draft) => (draft.wins -= 5)),
      stats.update('ann', async (draft) => draft.wins++),
      stats.update('ann', win),
    ]);
    expect(results.map((result) => result.value ?? result.reason)).toEqual([
      expect.any(InvalidArgumentError),
      expect.objectContaining({ message: 'What update runs cannot be asynchronous.' }),
      { wins: 2 },
    ]);
    expect([stats.get('ann'), logged()]).toEqual([{ wins: 2 }, []]);
  });

  it('logs a failure that nobody waits for', async () => {
    const { stats, logged, server } = await scene();
    void stats.update('ann', (draft) => draft.nothing.here);
    await server.advance({ ticks: 1 });
    expect(logged()).toEqual([expect.stringMatching(/^Entry "ann" .* was not changed: .*'here'/)]);
  });
});

describe('stored entries', () => {
  it('pass through migrations, and take the new version when they are next written', async () => {
    const { stats, backend } = await scene(
      { schema: z.object({ score: z.int() }), migrations: [({ wins }) => ({ score: wins * 10 })] },
      await backendWith({ ann: 1, bob: 2 }),
    );
    await stats.update('ann', (draft) => draft.score++);
    expect([stats.getAll(), backend.written]).toEqual([[{ score: 11 }, { score: 20 }], ['ann']]);
    expect(await backend.read(STATS, 'ann')).toEqual({ version: 2, data: { score: 11 } });
  });

  describe.each([
    [{ version: 2, data: { wins: 1 } }, 'it has version 2, from a newer release'],
    [{ version: 1, data: { wins: 'many' } }, 'it is damaged (wins: '],
  ])('that cannot be read: %j', (document, cause) => {
    it('are reported once, refuse writes, and come back when repaired', async () => {
      const backend = await backendWith({ bob: 1 });
      await backend.write(STATS, 'ann', document);
      const { stats, logged } = await scene({}, backend);
      await stats.refresh();
      expect(logged()).toEqual([expect.stringContaining(`Cannot read ${STATS}/ann: ${cause}`)]);
      expect([stats.getAll(), [...stats.unreadable.keys()]]).toEqual([[{ wins: 1 }], ['ann']]);
      for (const write of [
        () => stats.save('ann', {}),
        () => stats.delete('ann'),
        () => stats.take('ann'),
      ]) {
        expect(write).toThrow(UnreadableDocumentError);
      }
      await backend.write(STATS, 'ann', { version: 1, data: { wins: 4 } });
      await stats.refresh();
      expect(await stats.update('ann', win)).toEqual({ wins: 5 });
    });

    it('are not overwritten by a server that has not seen them yet', async () => {
      const { stats, backend, stored } = await scene();
      for (const key of ['ann', 'bob']) await backend.write(STATS, key, document);
      stats.save('ann', { wins: 1 });
      stats.save('cy', { wins: 1 });
      await Promise.all([
        expect(stats.flush()).rejects.toThrow(cause),
        expect(stats.update('bob', win)).rejects.toThrow(cause),
      ]);
      expect([await stored('ann'), await stored('bob')]).toEqual([document.data, document.data]);
      expect(stats.entries()).toEqual([['cy', { wins: 1 }]]);
    });
  });
});

describe('loading on demand', () => {
  const onDemand = { load: 'on-demand', cacheSize: 2 };
  const inMemory = (stats) => stats.entries().map(([key]) => key);

  it('reads each entry when asked, and keeps those used most recently', async () => {
    const { stats, backend } = await scene(onDemand, await backendWith({ a: 1, b: 2, c: 3 }));
    expect(stats.get('a')).toBeUndefined();
    expect(() => stats.getOrDefault('a')).toThrow(NotLoadedError);
    for (const key of ['a', 'b', 'a', 'c']) await stats.load(key);
    expect([backend.reads, inMemory(stats)]).toEqual([
      ['a', 'b', 'c'],
      ['a', 'c'],
    ]);
    expect([(await stats.fetchEntries()).length, inMemory(stats)]).toEqual([3, ['a', 'c']]);
    expect([await stats.load('z'), stats.getOrDefault('z')]).toEqual([undefined, { wins: 0 }]);
  });

  it('never drops an entry that is waiting to be written', async () => {
    const { stats } = await scene({ ...onDemand, writeEvery: 60 }, await backendWith({ old: 5 }));
    for (const key of 'abcd') stats.save(key, { wins: 1 });
    void stats.update('old', win);
    expect([await stats.load('old'), inMemory(stats).length]).toEqual([{ wins: 6 }, 5]);
    await stats.flush();
    expect([inMemory(stats).length, await stats.fetch('old')]).toEqual([2, { wins: 6 }]);
  });
});
