import { NoSuchStageError, Stage, StaleHandleError } from 'arenakit';
import { describe, expect, it } from 'vitest';
import { errorsOf, game, open } from '../../game.fixture.js';

const names = (events) => events.map(({ event }) => event).filter((name) => name !== 'round:tick');

describe("a round's events", () => {
  it('come in the documented order', async () => {
    const { server, round, join } = await open({ config: { minPlayers: 1 } });
    const events = server.recordEvents();
    await join('Ann');
    await server.advance({ seconds: 3 });
    round.end();
    await server.advance({ ticks: 1 });
    expect(names(events)).toEqual([
      ...['server:login', 'server:connect', 'player:join', 'player:joined'],
      ...['round:prepare', 'stage:change', 'stage:changed', 'round:preparing'],
      ...['round:start', 'stage:change', 'stage:changed', 'round:started'],
      ...[
        'round:end',
        'stage:change',
        'stage:changed',
        'round:ended',
        'match:decided',
        'player:leave',
        'player:left',
      ],
      ...['arena:restored', 'stage:change', 'stage:changed', 'round:reset'],
    ]);
  });

  it('leave it waiting, and its arena idle, when the preparation is cancelled', async () => {
    const { server, round } = await open();
    round.once('round:prepare', ({ cancel }) => cancel());
    round.start();
    await server.advance({ seconds: 2 });
    expect([round.stage, round.time]).toEqual(['waiting', 0]);
    const owner = await server.connect('Owner');
    expect(await owner.placeBlock({ x: 100, y: 66, z: 0 }, 'dirt')).toBe(true);
  });

  it('let a listener name the winners when time is up', async () => {
    const { server, round, join } = await open({ config: { playingTime: 1 } });
    const [, ann] = await join('Ann');
    const ended = [];
    round.on('round:end', (event) => (event.winners = [ann]));
    round.on('round:ended', ({ winners, timeUp }) => ended.push(winners, timeUp, round.players));
    round.start();
    await server.advance({ seconds: 4 });
    expect(ended).toEqual([[ann], true, [ann]]);
  });

  it.each([
    'round:started',
    'stage:changed',
    'round:end',
    'round:ended',
    'player:leave',
    'player:left',
  ])('end it exactly once, even if %s ends it too', async (name) => {
    const { server, round, join } = await open({ config: { preparationTime: 0 } });
    await join('Ann');
    await join('Bob');
    const events = server.recordEvents();
    round.on(name, () => round.end());
    round.start();
    round.end();
    await server.advance({ seconds: 1 });
    round.end();
    expect(names(events).filter((event) => /ended|left|reset/.test(event))).toEqual([
      'round:ended',
      'player:left',
      'player:left',
      'round:reset',
    ]);
    expect(errorsOf(server)).toEqual([]);
  });

  it('can destroy it from within a change', async () => {
    const { server, mg, round, join } = await open();
    const [ann] = await join('Ann');
    const events = server.recordEvents();
    round.on('round:preparing', () => round.destroy());
    round.start();
    expect(names(events).slice(-4)).toEqual([
      'round:ended',
      'player:leave',
      'player:left',
      'round:destroyed',
    ]);
    expect([mg.rounds, mg.getMGPlayer(ann)]).toEqual([[], undefined]);
    expect(() => round.start()).toThrow(StaleHandleError);
    await expect(round.addPlayer(ann)).rejects.toThrow(/"pit" of Game has been destroyed/);
  });
});

describe("a plugin's own stages", () => {
  const stages = {
    preparing: { next: 'grace' },
    grace: { phase: Stage.PLAYING, duration: 2, next: 'playing' },
    playing: { next: 'podium', until: (round) => round.state.done },
    podium: { phase: Stage.RESETTING, duration: 1 },
  };

  it('follow each other by duration and by early exit, within one phase', async () => {
    const trace = [];
    const { server, round, join } = await open({
      stages,
      state: { done: false },
      setup(mg) {
        for (const name of ['playing', 'grace']) {
          mg.during(name, (_, stage) => {
            trace.push(`${server.engine.tick} open ${name}`);
            stage.onClose(() => trace.push(`${server.engine.tick} close ${name}`));
          });
        }
        mg.on('round:started', () => trace.push('started'));
      },
    });
    await join('Ann');
    round.start();
    await server.advance({ seconds: 4 });
    expect([round.stage, round.phase, round.remainingTime]).toEqual(['grace', 'playing', 1]);
    expect(await round.addPlayer(await server.connect('Bob'))).toEqual({
      ok: false,
      reason: 'playing',
    });
    await server.advance({ seconds: 2 });
    round.update((draft) => (draft.done = true));
    await server.advance({ ticks: 1 });
    expect([round.stage, round.players.length]).toEqual(['podium', 1]);
    await server.advance({ seconds: 1 });
    expect([round.stage, round.players.length]).toEqual(['waiting', 0]);
    expect(trace).toEqual([
      '60 open playing',
      '60 open grace',
      'started',
      '100 close grace',
      '121 close playing',
    ]);
  });

  it('suggest the nearest name for a wrong one', async () => {
    const { mg, round } = await open({ stages });
    expect(() => round.setStage('grase')).toThrow(
      'Stage "grase" does not exist in Game. Did you mean "grace"?',
    );
    expect(() => mg.during('plaing', () => {})).toThrow(NoSuchStageError);
  });

  it.each([
    [{ a: { phase: 'play' } }, /Stage "a" of Game: phase: .*"playing"/],
    [{ a: { phase: 'playing', duration: NaN } }, /duration: .*NaN/],
    [{ a: { phase: 'playing', next: 'b' } }, /Stage "b" does not exist/],
    [{ playing: { duration: 5 } }, /"duration"/],
  ])('are checked at load: %j', async (wrong, message) => {
    const { server } = await open();
    await expect(
      server.engine.registerPlugin(game({ name: 'Game', stages: wrong })),
    ).rejects.toThrow(message);
  });

  it.each([
    ['durations of 0', { a: { duration: 0, next: 'b' }, b: { duration: 0, next: 'a' } }, undefined],
    [
      'setStage calls',
      { a: {}, b: {} },
      (mg) =>
        mg.on(
          'stage:changed',
          ({ round, to }) => to.length === 1 && round.setStage(to === 'a' ? 'b' : 'a'),
        ),
    ],
  ])('end the round when %s loop', async (_, { a, b }, setup) => {
    const phase = Stage.PLAYING;
    const { server, round, join } = await open({
      stages: { a: { phase, ...a }, b: { phase, ...b } },
      setup,
    });
    await join('Ann');
    round.setStage('a');
    await server.advance({ ticks: 1 });
    expect([round.stage, round.players]).toEqual(['waiting', []]);
    expect(errorsOf(server)).toEqual([expect.stringMatching(/changed stage 100 times/)]);
  });

  it('never return to waiting from play without a rollback', async () => {
    const { round, join } = await open({ config: { preparationTime: 0 } });
    await join('Ann');
    round.start();
    round.setStage(Stage.WAITING);
    expect([round.stage, round.players]).toEqual(['resetting', []]);
  });
});

describe('a round that is played again', () => {
  async function play(server, round, draws) {
    round.start();
    draws.push([round.random(), round.random.int(1, 1e6), round.random.shuffle([1, 2, 3, 4, 5])]);
    round.end();
    await server.advance({ ticks: 1 });
  }

  it('keeps its listeners and config, but not its state or delays', async () => {
    const { server, round } = await open({ state: () => ({ scores: new Map(), laps: [] }) });
    const heard = [];
    round.config.set({ pvp: false });
    round.on('round:preparing', () => heard.push(round.state.laps.length));
    round.start();
    round.update((draft) => draft.laps.push(1));
    round.update((draft) => draft.scores.set('Ann', 1));
    round.delay(1, () => heard.push('delay'));
    round.repeat(1, () => heard.push('repeat'));
    expect(() => round.state.laps.push(2)).toThrow(TypeError);
    round.end();
    await server.advance({ ticks: 1 });
    round.start();
    await server.advance({ seconds: 2 });
    expect([heard, round.state.scores.size, round.config.get('pvp')]).toEqual([[0, 0], 0, false]);
  });

  it('draws other numbers each play, and the same ones from the same seed', async () => {
    const run = async (seed) => {
      const { server, mg, round } = await open({}, { seed });
      const draws = [];
      for (let i = 0; i < 99; i++) await play(server, round, draws);
      round.destroy();
      await play(server, mg.createRound('pit'), draws);
      return draws;
    };
    const first = await run(7);
    expect(await run(7)).toEqual(first);
    expect(new Set([...first, ...(await run(8))].map(([value]) => value)).size).toBe(200);
  });
});

it("ignores the end of a stage's time if the round has left that stage already", async () => {
  const { round } = await open({
    stages: {
      instant: { phase: 'playing', duration: 0, next: 'usual' },
      usual: { phase: 'playing' },
      special: { phase: 'playing', next: 'usual' },
    },
  });
  round.on('stage:changed', ({ to }) => to === 'instant' && round.setStage('special'));
  round.setStage('instant');
  expect(round.stage).toBe('special');
});
