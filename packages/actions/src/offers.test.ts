import { actions, define, param } from 'arenakit/actions';
import { data } from 'arenakit/data';
import { describe, expect, it } from 'vitest';
import * as z from 'zod/mini';
import { startRulesServer } from './rules-server.fixture.js';

const wave = (into: string[], word: string) =>
  define.action('wave', { entity: 'player', description: 'Waves.', run: () => into.push(word) });

describe('names', () => {
  it('disables a short name that two plugins claim, until one of them goes', async () => {
    const { server, api, notes, logs, fire, offering, ann } = await startRulesServer();
    await offering('Left', wave(notes, 'left'));
    api.addRules([
      { when: 'ping', do: 'wave' },
      { when: 'pong', do: ['left:wave', 'Right.wave'] },
    ]);
    await offering('Right', wave(notes, 'right'));
    expect(logs).toEqual([
      'warn: The short name of the action "wave" is disabled. left:wave and right:wave still work.',
    ]);
    fire('ping', ann);
    fire('pong', ann);
    expect(notes).toEqual(['left', 'right']);
    expect(api.inspect('wave').map(({ shortName }) => shortName)).toEqual([undefined, undefined]);
    expect(api.status[0].reasons.join()).toContain('Write left:wave or right:wave');

    await server.engine.unregisterPlugin('Left');
    fire('ping', ann);
    expect(notes.at(-1)).toBe('right');
    expect(notes).toHaveLength(3);
  });

  it('leaves a library its short name, and a plugin its own in its own rules', async () => {
    const { api, notes, fire, offering, ann } = await startRulesServer();
    const rival = await offering('Rival', wave(notes, 'rival'));
    api.include({ name: 'base', definitions: [wave(notes, 'base')] });
    api.addRules({ when: 'ping', do: 'wave' });
    rival.use(actions).addRules({ when: 'ping', do: 'wave' });
    fire('ping', ann);
    expect(notes).toEqual(['base', 'rival']);
  });

  it.each(['two words', 'wait', 'a:b', 'note'])('refuses to offer %j', async (name) => {
    const { server } = await startRulesServer();
    const entry = define.action(name, { entity: 'player', description: '', run() {} });
    expect(() => server.minigame('Tools').use(actions).offer(entry)).toThrow(/cannot offer/);
  });

  it('lists by entity type, and inspects', async () => {
    const { api } = await startRulesServer();
    const names = (query) => api.list(query).map(({ fullName }) => fullName);
    expect(names({ kind: 'trigger', entity: 'server' })).toEqual(['tools:bell']);
    expect(names({ kind: 'trigger', entity: 'Player' })).toEqual(['tools:ping', 'tools:pong']);
    expect(names({ kind: 'entity' })).toEqual(
      ['block', 'item', 'player', 'round', 'server', 'team'].map((type) => `arenakit:${type}`),
    );
    expect(api.inspect('tools:note')).toMatchObject([
      {
        kind: 'action',
        shortName: 'note',
        entity: 'player',
        description: 'Writes a note.',
        parameters: [{ name: 'text', type: 'text', required: false, default: 'hi' }],
      },
    ]);
  });
});

describe('a provider', () => {
  it('that is absent disables only the rules that need it, which then listen to nothing', async () => {
    const { server, api, notes, logs, fire, listeners, offering, ann } = await startRulesServer();
    api.addRules([
      { name: 'Greeting', when: 'ping', do: 'late:wave' },
      { when: 'pong', do: 'note' },
    ]);
    await server.advance({ seconds: 1 });
    expect([listeners('ping'), listeners('pong')]).toEqual([0, 1]);
    expect(logs.join()).toMatch(/"Greeting" at 0 is disabled.*offers the action "late:wave"/);
    await offering('Late', wave(notes, 'late'));
    fire('ping', ann);
    expect(notes).toEqual(['late']);
    expect(logs.at(-1)).toBe('info: The rule "Greeting" at 0 is enabled again.');
  });

  it('that loads just after its rules, or is reloaded, causes no message', async () => {
    const { server, api, notes, logs, offering } = await startRulesServer();
    api.addRules({ when: 'ping', do: 'late:wave' });
    await offering('Late', wave(notes, 'late'));
    await server.engine.reloadPlugin('Tools');
    await server.advance({ seconds: 2 });
    expect([logs, api.status[0].reasons]).toEqual([[], []]);
  });

  it('has its parameters checked when it arrives', async () => {
    const { api, notes, logs, offering } = await startRulesServer();
    api.addRules({ when: 'ping', do: { 'late:wave': { hand: 'left' } } });
    await offering('Late', wave(notes, 'late'));
    expect(logs.join()).toMatch(/^error: .*do.late:wave.hand: There is no key "hand"/);
  });

  it('leaves nothing behind when the rules go', async () => {
    const { server, api, listeners } = await startRulesServer();
    api.addRules({ when: ['ping', 'pong'], do: 'note' });
    await server.engine.unregisterPlugin('Owner');
    expect(listeners('ping') + listeners('pong')).toBe(0);
    expect(server.minigame('Tools').use(actions).status).toEqual([]);
  });
});

describe("a plugin's own entity type", () => {
  const pets = (provider, notes) => [
    define.entityType('pet', {
      description: 'A pet.',
      id: ({ name }) => name,
      provider,
      parameters: { name: param.text(), age: param.integer().default(1) },
      build: (values) => values,
      relations: { owner: { type: 'player', get: (_, { mg }) => mg.getPlayer('Bob') } },
    }),
    define.action('feed', {
      entity: 'pet',
      description: 'Feeds it.',
      run: ({ name, age }) => notes.push(`${name} ${age + 1}`),
    }),
  ];
  const rex = { name: 'Rex', age: 3 };

  it.each(
    Object.entries({
      'in memory': () => new Map([['rex', rex]]),
      'of its own': () => ({ get: (id) => (id === 'rex' ? rex : undefined) }),
      async 'that is stored'(mg) {
        const schema = z.object({ name: z.string(), age: z.int() });
        const stored = mg.use(data).collection('pets', { schema });
        await stored.ready;
        stored.save('rex', rex);
        return stored;
      },
    }),
  )('is fetched from a provider %s, built, and followed', async (_, providerOf) => {
    const { server, api, notes, fire, offering, ann } = await startRulesServer();
    await offering('Pets', ...pets(await providerOf(server.minigame('Tools')), notes));
    api.addRules({
      when: 'ping',
      do: [
        { feed: null, for: { pet: 'rex' } },
        { feed: null, for: { pet: 'nobody' } },
        { feed: null, for: { 'pets:pet': { name: 'Tom', age: '7' } } },
        { for: { pet: 'rex' }, do: { note: 'owns', for: 'owner' } },
      ],
    });
    fire('ping', ann);
    expect(notes).toEqual(['Rex 4', 'Tom 8', 'Bob owns']);
  });
});
