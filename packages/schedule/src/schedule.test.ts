import { defaultFeatures } from 'arenakit';
import { checkPath } from 'arenakit/files';
import { queue, tournaments } from 'arenakit/match';
import { schedule } from 'arenakit/schedule';
import { verifyReplay } from 'arenakit/testing';
import { describe, expect, it } from 'vitest';
import { cluster, sharedRedis, until } from '@arenakit/test-support/cluster';
import { fileWith } from '@arenakit/test-support/folder';
import { answer, scene } from '@arenakit/test-support/match-game';
import { duel, record } from '@arenakit/test-support/recorded-game';
import { redisServer } from '@arenakit/test-support/redis';
import { nextStart } from './cron.js';

// A test server's clock begins at midnight UTC, so this starts 60 seconds into a test.
const BRAWL = { name: 'Brawl', cron: '1 * * * *', joinTime: 20, announce: [40, 5] };

async function open(event = {}, options = {}) {
  const game = await scene(() => undefined, {
    config: { minPlayers: 2, playingTime: 600 },
    server: { features: [...defaultFeatures, schedule] },
    ...options,
  });
  game.mg.configFile.set('scheduledEvents', [{ ...BRAWL, ...event }]);
  const at = (second: number) =>
    game.server.advance({ seconds: second - game.server.host.now() / 1000 });
  const [ann, bob, cy, di] = game.players;
  return { ...game, at, ann, bob, cy, di, heard: () => game.players.at(-1).messages };
}

describe('a scheduled round', () => {
  it('is announced, waits for its time, and starts', async () => {
    const { mg, round, at, ann, bob, heard } = await open({ name: '<red>Brawl' });
    expect(await answer(ann, '/game events')).toEqual(['<red>Brawl starts in 1 min.']);
    await at(41);
    for (const player of [ann, bob]) await player.command('/game join');
    await at(59);
    expect(round.stage).toBe('waiting');
    expect(ann.messages).toContain('This round starts when <red>Brawl does.');
    await at(61);
    expect(round.stage).toBe('playing');
    expect(heard()).toEqual([
      '<red>Brawl starts in 40 s.',
      '<red>Brawl starts in 20 s. To play, type /game join pit',
      '<red>Brawl starts in 5 s. To play, type /game join pit',
      '<red>Brawl has started.',
    ]);
    expect(mg.use(schedule).upcoming).toEqual([{ name: '<red>Brawl', startsAt: 3_660_000 }]);
  });

  it('is called off if too few come, and the round then works as usual', async () => {
    const { round, at, ann, bob, heard } = await open();
    await ann.command('/game join');
    await at(61);
    expect(heard().at(-1)).toBe('Brawl has been called off, because too few players came.');
    await bob.command('/game join');
    expect(round.stage).toBe('playing');
  });

  it.each([true, false])(
    'does not begin if a player drops in its countdown, with autoStart %s',
    async (autoStart) => {
      const config = { minPlayers: 2, preparationTime: 10, rejoinTime: 60, autoStart };
      const { round, at, ann, bob } = await open({}, { config });
      await at(41);
      for (const player of [ann, bob]) await player.command('/game join');
      await at(62);
      expect(round.stage).toBe('preparing');
      await bob.disconnect();
      await at(75);
      expect(round.stage).toBe('waiting');
      expect(ann.messages.at(-1)).toBe('Brawl has been called off, because too few players came.');
    },
  );

  it('waits for a busy arena, and gets it before the queue starts a round there', async () => {
    const { round, play, at, cy, di, heard } = await open({ announce: [] });
    await play(2);
    for (const player of [cy, di]) await player.command('/game join');
    await at(70);
    round.end();
    await at(85);
    expect([round.stage, round.players.length]).toEqual(['waiting', 2]);
    await at(92);
    expect(heard()).toEqual([
      'Brawl waits for a free arena.',
      'Brawl starts in 20 s. To play, type /game join pit',
      'Brawl has started.',
    ]);
  });

  it('opens a copy of a busy arena, and removes it if nobody comes', async () => {
    const { mg, play, at, heard } = await open({ arena: 'Pit' });
    mg.use(queue).setCopies(1);
    await play(2);
    await at(41);
    expect(heard().at(-1)).toMatch(/join pit#\d+$/);
    await at(61);
    expect(mg.rounds).toHaveLength(1);
  });

  it('releases its round when the owner removes it', async () => {
    const { mg, round, at, ann, bob, heard, tick } = await open();
    await at(41);
    for (const player of [ann, bob]) await player.command('/game join');
    mg.configFile.set('scheduledEvents', []);
    await tick();
    expect([round.stage, mg.use(schedule).upcoming]).toEqual(['playing', []]);
    expect(heard().at(-1)).toMatch(/called off/);
  });

  it('can be started early by an admin', async () => {
    const { server, at, ann, heard } = await open();
    await at(41);
    await ann.command('/game join');
    await (await server.connect('Op', { permissions: ['*'] })).command('/game start');
    await at(70);
    expect(heard().slice(2)).toEqual(['Brawl has started.']);
  });

  it.each([45, 65])('replays without the schedule, if Bob joins at second %i', async (second) => {
    const game = duel(undefined, { scheduledEvents: [BRAWL], playingTime: 2 });
    const { server, ann, bob, recordings } = await record({
      plugins: [game],
      features: [...defaultFeatures, schedule],
    });
    await ann.command('/duel join');
    await server.advance({ seconds: second });
    await bob.command('/duel join');
    await server.advance({ seconds: 70 - second });
    const [recording] = await recordings();
    const started = recording.events.find(({ event }) => event === 'round:started');
    expect(started.tick).toBe(Math.max(second, 60) * 20);
    await verifyReplay(recording, game);
  });

  it('starts once, with a reload before it and after it', async () => {
    const { server, at, ann, heard } = await open(
      {},
      { config: { minPlayers: 1, scheduledEvents: [BRAWL] } },
    );
    await at(45);
    await server.engine.reloadPlugin('Game');
    await at(50);
    await ann.command('/game join');
    await at(61);
    await server.engine.reloadPlugin('Game');
    await at(90);
    expect(heard().filter((line) => !/starts in/.test(line))).toEqual(['Brawl has started.']);
  });
});

it('a scheduled tournament is played by those who sign up, in a game that has none', async () => {
  const { mg, at, ann, bob, heard } = await open(
    { type: 'tournament', arena: 'ice' },
    { arenas: ['pit', 'ice'] },
  );
  await at(41);
  expect(heard().at(-1)).toBe('Brawl starts in 20 s. To sign up, type /game tournament join');
  for (const player of [ann, bob]) await player.command('/game tournament join');
  await at(72);
  expect([mg.use(tournaments).current.running, mg.getRound('ice').stage]).toEqual([
    true,
    'playing',
  ]);
});

it('follows the time zone, and starts once on a day whose clocks go back', () => {
  const event = { cron: '30 2 * * *', timeZone: 'Europe/Berlin' };
  const first = nextStart(event, Date.parse('2026-10-24T12:00Z'));
  expect([first, nextStart(event, first)]).toEqual(
    ['2026-10-25T00:30Z', '2026-10-26T01:30Z'].map(Date.parse),
  );
});

describe('a mistake', () => {
  it.each([
    ['cron: 61 * * * *', 3, "such as '0 20 * * FRI'"],
    ['cron: 0 0 30 2 *', 3, 'that can occur'],
    ['cron: 0 20 * * *\n    timeZone: Berlin', 4, 'a time zone such as Europe/Berlin'],
    ['cron: 0 20 * * *\n    type: cup', 4, 'tournament'],
    ['cron: 0 20 * * *\n  - { name: Cup, cron: 0 21 * * * }', 1, 'a name of its own'],
  ])('in the file is found by check: %s', async (lines, line, words) => {
    const text = `scheduledEvents:\n  - name: Cup\n    ${lines}\n`;
    const [{ problems }] = await checkPath(await fileWith('config.yml', text));
    expect(problems).toMatchObject([{ line, message: expect.stringContaining(words) }]);
  });

  it('in a blueprint is found by check', async () => {
    const text =
      'name: Sumo\nconfig:\n  scheduled-events:\n    - name: Cup\n      cron: 0 25 * * *\n';
    const [{ problems }] = await checkPath(await fileWith('sumo.blueprint.yml', text));
    expect(problems).toContainEqual(expect.objectContaining({ severity: 'error', line: 5 }));
  });

  it('in code is logged, and so is a schedule that nothing runs', async () => {
    const scheduledEvents = [
      { ...BRAWL, cron: 'soon' },
      { ...BRAWL, name: 'Cup', arena: 'pti' },
    ];
    const running = await scene((mg) => mg.use(schedule), { config: { scheduledEvents } });
    expect(running.takeLog()).toEqual([
      expect.stringMatching(/^The event "Brawl" will not be held: cron: expected a minute/),
      'The event "Cup" is held in "pti", which is no arena. Did you mean "pit"?',
    ]);
    const idle = await scene(() => undefined, { config: { scheduledEvents } });
    expect(idle.takeLog()).toEqual([expect.stringContaining('has no effect without')]);
  });
});

const redis = sharedRedis();

it.skipIf(!redisServer)(
  'a network holds an event on one server, and invites everyone',
  async () => {
    const config = { minPlayers: 1, scheduledEvents: [{ ...BRAWL, announce: [] }] };
    const { hub, a, b } = await cluster(redis(), { config }).startAll({
      hub: { lobby: true },
      a: {},
      b: {},
    });
    const players = [];
    for (const [index, { mg, connect }] of [hub, a, b].entries()) {
      mg.use(schedule);
      players.push(await connect(`Player${index}`));
    }
    for (const { advance, server } of [hub, a, b]) {
      await advance(42);
      await server.engine.settle();
    }
    const invitation = expect.stringMatching(/^Brawl starts in .* type \/game join pit@a$/);
    await until(() =>
      expect(players.map(({ messages }) => messages)).toEqual([
        [invitation],
        [expect.stringMatching(/join pit$/)],
        [invitation],
      ]),
    );
    await players[1].command('/game join pit');
    for (const { advance } of [hub, a, b]) await advance(20);
    await until(() => {
      for (const { messages } of players) expect(messages.at(-1)).toBe('Brawl has started.');
    });
    expect([a, b].map(({ mg }) => mg.getRound('pit')?.stage)).toEqual(['playing', undefined]);
  },
);
