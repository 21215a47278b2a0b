import fc from 'fast-check';
import { expect, it } from 'vitest';
import { backendWith, BasicBackend, scene, SharedBackend, win } from '../scene.fixture.js';

async function twoServers(options = {}, entries = {}, Backend = SharedBackend) {
  const { inner } = await backendWith(entries);
  // Sharing needs none of the default features, and servers start faster without them.
  const start = () => scene(options, new Backend(inner), []);
  return [await start(), await start()];
}

it("brings another server's changes within five seconds, reading only those", async () => {
  const [one, other] = await twoServers({}, { ann: 1, bob: 1, cy: 1 });
  const heard = [];
  one.stats.onUpdate((key) => heard.push(`+${key}`));
  one.stats.onDelete((key) => heard.push(`-${key}`));
  other.stats.delete('bob');
  await other.stats.update('dee', win);
  one.backend.reads = [];
  await one.server.advance({ seconds: 5 });
  expect([heard, one.backend.reads]).toEqual([
    ['-bob', '+dee'],
    ['bob', 'dee'],
  ]);
});

it('refreshes from a plain backend only when told to', async () => {
  for (const [options, keys] of [
    [{}, ['ann']],
    [{ refreshEvery: 2 }, ['bob']],
  ]) {
    const [one, other] = await twoServers(options, { ann: 1 }, BasicBackend);
    other.stats.delete('ann');
    await other.stats.update('bob', win);
    await one.server.advance({ seconds: 6 });
    expect(one.stats.entries().map(([key]) => key)).toEqual(keys);
  }
});

it('judges an update by what is stored, not by what memory had', async () => {
  const [one, other] = await twoServers({ refreshEvery: false }, { ann: 0, bob: 5 });
  await other.stats.update('ann', (draft) => (draft.wins = 5));
  await other.stats.update('bob', (draft) => (draft.wins = 0));
  await one.server.advance({ seconds: 6 });
  expect(one.stats.get('ann')).toEqual({ wins: 0 });
  const spend = (key) => one.stats.update(key, (draft) => (draft.wins -= 3));
  expect(await spend('ann')).toEqual({ wins: 2 });
  await expect(spend('bob')).rejects.toThrow('Too small');
  expect(one.stats.getAll()).toEqual([{ wins: 2 }, { wins: 0 }]);
});

it('gives an entry to one of two servers that take it', async () => {
  const servers = await twoServers({}, { ann: 3 });
  const taken = await Promise.all(servers.map(({ stats }) => stats.take('ann')));
  expect([taken, await servers[0].stored('ann')]).toEqual([[{ wins: 3 }, undefined], undefined]);
});

it('does not let a slow read undo what was written meanwhile', async () => {
  const { stats, backend, server } = await scene(
    { load: 'on-demand' },
    await backendWith({ ann: 1 }, SharedBackend),
  );
  let answer;
  backend.afterRead = () => new Promise((resolve) => (answer = resolve));
  const slow = stats.fetch('ann');
  while (!answer) await undefined;
  await stats.update('ann', win);
  answer();
  await server.advance({ ticks: 0 });
  expect([await slow, stats.get('ann')]).toEqual([{ wins: 2 }, { wins: 2 }]);
});

it('catches up on an entry that changed while its own write to it was in doubt', async () => {
  const [one, other] = await twoServers({ load: 'on-demand' });
  one.backend.fault = 'lie';
  void one.stats.update('ann', win);
  await one.server.advance({ ticks: 0 });
  await other.stats.update('ann', win);
  await one.stats.refresh();
  one.backend.fault = undefined;
  await one.server.advance({ seconds: 5 });
  expect(one.stats.get('ann')).toEqual({ wins: 2 });
});

it('counts every update and agrees in the end, through any faults, reads and reloads', async () => {
  const move = fc.record({
    who: fc.nat(1),
    key: fc.constantFrom('a', 'b', 'c'),
    what: fc.constantFrom(
      'add',
      'add',
      'load',
      'refresh',
      'second',
      'reload',
      'heal',
      'down',
      'lie',
    ),
    pause: fc.nat(30),
  });
  const mode = fc.constantFrom({}, { writeEvery: 2 }, { load: 'on-demand', cacheSize: 2 });
  const pause = async (turns) => {
    for (let turn = 0; turn < turns; turn++) await undefined;
  };
  const property = fc.asyncProperty(
    mode,
    fc.array(move, { minLength: 20, maxLength: 50 }),
    async (options, moves) => {
      const servers = await twoServers(options);
      const totals = { a: 0, b: 0, c: 0 };
      for (const { who, key, what, pause: turns } of moves) {
        const on = servers[who];
        on.backend.afterRead = () => pause(turns * 3);
        if (what === 'add') void (totals[key]++, on.stats.update(key, win));
        else if (what === 'load') on.stats.load(key).catch(() => {});
        else if (what === 'refresh') on.stats.refresh().catch(() => {});
        else if (what === 'second') for (let tick = 0; tick < 20; tick++) on.server.host.tick();
        else if (what === 'reload') Object.assign(on, await on.load());
        else on.backend.fault = what === 'heal' ? undefined : what;
        await pause(turns);
      }
      for (const { backend, server } of servers) {
        backend.fault = undefined;
        await server.advance({ seconds: 3 });
      }
      for (const { stats, stored } of servers) {
        await stats.refresh();
        for (const [key, wins] of Object.entries(totals)) {
          const expected = wins === 0 ? undefined : { wins };
          expect([await stats.load(key), await stored(key)]).toEqual([expected, expected]);
        }
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
