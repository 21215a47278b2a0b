import { define, param } from 'arenakit/actions';
import { readData } from '@arenakit/actions/internal';
import { describe, expect, it } from 'vitest';
import { startRulesServer } from './rules-server.fixture.js';

describe('parameters', () => {
  it('are followed inside a record too', async () => {
    const { api, fire, offering, ann, bob } = await startRulesServer();
    const seen = [];
    const cast = define.action('cast', {
      entity: 'player',
      description: 'Hands out roles.',
      parameters: { roles: param.record(param.entity('player')) },
      run: (_, { roles }) =>
        seen.push(Object.entries(roles).map(([role, one]) => [role, one.name])),
    });
    await offering('Stage', cast);
    api.addRules({ when: 'ping', do: { cast: { roles: { king: 'self', fool: 'friend' } } } });
    fire('ping', ann, { friend: bob });
    expect(seen.flat(2)).toEqual(['king', 'Ann', 'fool', 'Bob']);
  });

  it('arrive converted, with defaults, however their keys are spelled', async () => {
    const { api, fire, offering, ann, bob } = await startRulesServer();
    const seen = [];
    const parameters = {
      amount: param.number(),
      loud: param.boolean(),
      'to-whom': param.entity('player'),
      time: param.duration().default('2 min'),
      sizes: param.list(param.integer()),
      at: param.spot(),
      stack: param.entity('item'),
    };
    const run = (_, values) => seen.push(values);
    await offering(
      'Bank',
      define.action('pay', { entity: 'player', description: '', parameters, run }),
    );
    const given = { Amount: '1.5', LOUD: 'yes', sizes: '3', at: '1, 2, -3', stack: '16 Arrow' };
    api.addRules({
      When: 'Ping',
      Do: [{ pay: { ...given, to_whom: 'bob' } }, { pay: { ...given, toWhom: 'friend' } }],
    });
    fire('ping', ann, { friend: ann });
    const values = {
      amount: 1.5,
      loud: true,
      time: 120,
      sizes: [3],
      at: { x: 1, y: 2, z: -3 },
      stack: { type: 'minecraft:arrow', count: 16 },
    };
    expect(seen.map((one) => ({ ...one, 'to-whom': one['to-whom'].name }))).toEqual([
      { ...values, 'to-whom': bob.name },
      { ...values, 'to-whom': ann.name },
    ]);
  });

  it.each([
    [param.spot(), '0,5 65 0,5'],
    [param.number(), '1,5'],
    [param.integer(), '1.000'],
    [param.duration(), '0'],
    [param.duration(), '5 days'],
    [param.probability(), '25'],
    [param.boolean(), 'maybe'],
  ])('refuse what could be misread: %#', (format, text) => {
    expect(readData(format, text).problems).toMatchObject([
      { message: expect.stringContaining(text) },
    ]);
  });
});

describe('references', () => {
  it('resolve at each firing, and one that is not there skips its action', async () => {
    const { api, notes, fire, ann, bob } = await startRulesServer();
    api.addRules({ when: 'ping', do: [{ note: 'friend', for: 'friend' }, { note: 'self' }] });
    fire('ping', ann, { friend: bob });
    fire('ping', bob);
    expect(notes).toEqual(['Bob friend', 'Ann self', 'Bob self']);
  });

  it('make each of several the subject', async () => {
    const { api, notes, fire } = await startRulesServer();
    api.addRules({
      when: 'bell',
      for: 'everyone',
      if: { named: 'Bob' },
      do: 'note',
      else: { note: 'no' },
    });
    fire('bell', {});
    expect(notes).toEqual(['Ann no', 'Bob hi']);
  });

  it("fill messages, in which a player's text stays text", async () => {
    const { server, api, fire, ann } = await startRulesServer();
    const reader = await server.connect('Cy');
    api.addRules({
      when: 'ping',
      do: { tell: '<red>{{player}} to {{ target }}: {{word}}', for: { player: 'cy' } },
    });
    const word = '<bold><value_0> {{player}} $t(x) \\';
    fire('ping', ann, { word });
    expect(reader.messages).toEqual([`Ann to Cy: ${word}`]);
  });
});

describe('filters', () => {
  const isAnn = { named: 'Ann' };
  const isBob = { named: 'Bob' };
  it.each([
    [{ all: [isAnn, isBob] }, false],
    [[isAnn, { not: isBob }], true],
    [{ any: [isBob, isAnn] }, true],
    [{ any: [isBob, { not: isAnn }] }, false],
    [{ not: [isBob, isAnn] }, false],
    [{ ...isBob, for: 'everyone' }, true],
    [{ all: [isAnn, isBob], for: 'everyone' }, false],
    [{ ...isAnn, for: 'friend' }, false],
  ])('%j is %s of Ann', async (filter, passes) => {
    const { api, notes, fire, ann } = await startRulesServer();
    api.addRules({ when: 'ping', if: filter, do: 'note' });
    fire('ping', ann);
    expect(notes).toHaveLength(Number(passes));
  });
});

describe('groups of triggers', () => {
  it('fire for any', async () => {
    const { api, notes, fire, ann, bob } = await startRulesServer();
    api.addRules({ when: { any: ['ping', 'pong'] }, do: 'note' });
    fire('ping', ann);
    fire('pong', bob);
    expect(notes).toEqual(['Ann hi', 'Bob hi']);
  });

  it('fire once for all, about one entity and within the time', async () => {
    const { server, api, notes, fire, ann, bob } = await startRulesServer();
    api.addRules({ when: { all: ['pong', 'ping'], within: 5 }, do: { note: 'x', for: 'friend' } });
    fire('pong', ann);
    fire('ping', bob, { friend: ann });
    await server.advance({ seconds: 5 });
    fire('ping', ann, { friend: bob });
    expect(notes).toEqual([]);
    await server.advance({ seconds: 4 });
    fire('pong', ann);
    fire('pong', ann);
    expect(notes).toEqual(['Bob x']);
  });

  it('join triggers about different types', async () => {
    const { api, notes, fire, ann, bob } = await startRulesServer();
    api.addRules({ when: { all: ['ping', 'bell'], within: 5 }, do: 'note' });
    fire('ping', ann);
    fire('bell', {});
    fire('ping', bob);
    expect(notes).toEqual(['Ann hi']);
  });

  it('fire unless another has, within the time', async () => {
    const { server, api, notes, fire, ann, bob } = await startRulesServer();
    api.addRules({ when: { ping: null, unless: 'pong', within: '3s' }, do: 'note' });
    fire('pong', ann);
    fire('ping', ann);
    fire('ping', bob);
    await server.advance({ seconds: 3 });
    fire('ping', ann);
    expect(notes).toEqual(['Bob hi', 'Ann hi']);
  });
});

describe('actions', () => {
  it('run in order, after a wait or a delay, and on a condition', async () => {
    const { server, api, notes, fire, ann } = await startRulesServer();
    api.addRules({
      when: 'ping',
      do: [
        { after: 3, do: { note: 'after' } },
        { note: 'first' },
        { wait: 1 },
        { if: { named: 'Bob' }, then: { note: 'Bob' }, else: { note: 'else' } },
      ],
    });
    fire('ping', ann);
    expect(notes).toEqual(['Ann first']);
    await server.advance({ seconds: 1 });
    expect(notes).toEqual(['Ann first', 'Ann else']);
    await server.advance({ seconds: 2 });
    expect(notes.at(-1)).toBe('Ann after');
  });

  it('that wait are dropped with their rule', async () => {
    const { server, api, notes, fire, ann } = await startRulesServer();
    const stop = api.addRules({ when: 'ping', do: [{ wait: 1 }, 'note'] });
    fire('ping', ann);
    stop();
    await server.advance({ seconds: 2 });
    expect(notes).toEqual([]);
  });

  it('go on after one that throws', async () => {
    const { api, notes, logs, fire, offering, ann } = await startRulesServer();
    const run = () => JSON.parse('{');
    await offering('Bad', define.action('fail', { entity: 'any', description: '', run }));
    api.addRules({ name: 'Two', when: 'ping', do: ['fail', 'note'] });
    fire('ping', ann);
    expect(notes).toEqual(['Ann hi']);
    expect(logs.join()).toContain('The rule "Two": the action fail failed');
  });
});

describe('a rule that triggers itself', () => {
  it('is stopped 16 deep, even if it branches, and works the next time', async () => {
    const { api, notes, logs, fire, ann } = await startRulesServer();
    api.addRules({ when: 'ping', do: ['note', 'echo', 'echo', 'echo'] });
    fire('ping', ann);
    expect(notes).toHaveLength(16);
    fire('ping', ann);
    expect(notes).toHaveLength(32);
    expect(logs).toEqual([expect.stringContaining('triggered each other 16 deep')]);
  });

  it('cannot multiply without end through waits', async () => {
    const { server, api, notes, logs, fire, ann } = await startRulesServer();
    api.addRules({ when: 'ping', do: [{ wait: '1 tick' }, 'note', 'echo', 'echo'] });
    fire('ping', ann);
    await server.advance({ ticks: 14 });
    const count = notes.length;
    await server.advance({ ticks: 5 });
    expect(notes).toHaveLength(count);
    expect(logs).toEqual([expect.stringContaining('led to 10000 steps')]);
  });

  it('is stopped when too many of its waits are under way', async () => {
    const { server, api, logs, fire, ann } = await startRulesServer();
    api.addRules({
      when: 'ping',
      do: [{ wait: '1 tick' }, ...Array(101).fill({ after: 9, do: 'note' }), 'echo'],
    });
    fire('ping', ann);
    await server.advance({ ticks: 110 });
    expect(logs).toEqual([expect.stringContaining('waiting 10000 times')]);
  });

  it('may go round once a tick', async () => {
    const { server, api, notes, logs, fire, ann } = await startRulesServer();
    api.addRules({ when: 'ping', do: [{ wait: '1 tick' }, ...Array(120).fill('note'), 'echo'] });
    fire('ping', ann);
    await server.advance({ ticks: 100 });
    expect([notes.length, logs]).toEqual([12_000, []]);
  });

  it('does not cost another rule its wait', async () => {
    const { server, api, notes, fire, ann } = await startRulesServer();
    api.addRules([
      { when: 'pong', do: [{ after: 1, do: 'note' }, 'echo'] },
      { when: 'ping', do: 'echo' },
    ]);
    fire('pong', ann);
    await server.advance({ seconds: 1 });
    expect(notes).toEqual(['Ann hi']);
  });

  it('is stopped when it loops through promises, and works in the next tick', async () => {
    const { server, api, notes, logs, fire, offering, ann } = await startRulesServer();
    const run = (player) => Promise.resolve().then(() => fire('ping', player));
    await offering('Slow', define.action('later', { entity: 'player', description: '', run }));
    api.addRules({ when: 'ping', do: ['note', 'later', 'later'] });
    fire('ping', ann);
    await new Promise(setImmediate);
    expect(notes).toHaveLength(10_000);
    expect(logs).toEqual([expect.stringContaining('10000 times in one tick')]);
    await server.advance({ ticks: 1 });
    fire('ping', ann);
    expect(notes).toHaveLength(10_001);
  });
});

it('refuses data that nests without end', async () => {
  const { api } = await startRulesServer();
  const filter = {};
  filter.not = filter;
  expect(() => api.addRules({ when: 'ping', if: filter, do: 'note' })).toThrow('nests over 64');
});
