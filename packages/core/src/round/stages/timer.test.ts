import { InvalidArgumentError, Stage } from 'arenakit';
import { describe, expect, it } from 'vitest';
import { open } from '../../game.fixture.js';

const short = { config: { preparationTime: 3, playingTime: 2 } };

describe('the timer', () => {
  it('follows a limit that any layer of config changes while it runs', async () => {
    const { server, mg, round } = await open({ config: { preparationTime: 0, playingTime: 60 } });
    round.start();
    await server.advance({ seconds: 1 });
    const left = [round.remainingTime];
    for (const change of [
      () => mg.config.set({ playingTime: 50 }),
      () => mg.configFile.set('playingTime', 40),
      () => mg.configFile.set('arenas.pit.playingTime', 30),
      () => round.config.set({ playingTime: 0 }),
    ]) {
      change();
      left.push(round.remainingTime);
    }
    expect(left).toEqual([59, 49, 39, 29, undefined]);
  });

  it('counts up from 0 in each stage, and a stage of N seconds lasts exactly N', async () => {
    const { server, round } = await open(short);
    const heard = [];
    round.on('round:tick', ({ time, previousTime, stageChanged }) =>
      heard.push(`tick ${previousTime}>${time}${stageChanged ? ' changed' : ''}`),
    );
    round.on('round:end', ({ timeUp }) => heard.push(`end timeUp=${timeUp}`));
    round.on(
      'stage:changed',
      ({ from, to }) => from === 'resetting' && heard.push(`${from}>${to}`),
    );

    round.start();
    const table = [];
    for (let second = 0; second <= 5; second++) {
      table.push([round.stage, round.time, ...heard.splice(0)]);
      await server.advance({ seconds: 1 });
    }
    expect(table).toEqual([
      ['preparing', 0],
      ['preparing', 1, 'tick 0>1'],
      ['preparing', 2, 'tick 1>2'],
      ['playing', 0, 'tick 2>0 changed'],
      ['playing', 1, 'tick 0>1'],
      ['waiting', 0, 'end timeUp=true', 'resetting>waiting'],
    ]);
  });

  it('measures from the tick at which the stage began', async () => {
    const { server, round } = await open(short);
    await server.advance({ ticks: 7 });
    round.start();
    await server.advance({ ticks: 19 });
    expect(round.time).toBe(0);
    await server.advance({ ticks: 6 });
    round.setStage(Stage.PLAYING);
    await server.advance({ ticks: 39 });
    expect([round.stage, round.time, round.remainingTime]).toEqual(['playing', 1, 1]);
    await server.advance({ ticks: 1 });
    expect(round.stage).toBe('waiting');
  });

  it('is not doubled by starting twice', async () => {
    const { server, round } = await open(short);
    round.start();
    round.start();
    await server.advance({ seconds: 2 });
    expect([round.stage, round.time]).toEqual(['preparing', 2]);
  });

  it('skips a preparation of 0 seconds, and has no limit with a playing time of 0', async () => {
    const { server, round } = await open({ config: { preparationTime: 0 } });
    const events = server.recordEvents();
    round.start();
    expect(events.map(({ event }) => event)).not.toContain('round:prepare');
    await server.advance({ seconds: 400 });
    expect([round.stage, round.time, round.remainingTime]).toEqual(['playing', 400, undefined]);
  });

  it.each(['round:end', 'stage:change'])('gives overtime while %s is cancelled', async (name) => {
    const { server, round } = await open({ config: { preparationTime: 0, playingTime: 2 } });
    round.start();
    let asked = 0;
    round.on(name, ({ cancel }) => ++asked < 3 && cancel());
    await server.advance({ seconds: 3 });
    expect([round.stage, round.time, round.remainingTime, asked]).toEqual(['playing', 3, 0, 2]);
    await server.advance({ seconds: 1 });
    expect(round.stage).toBe('waiting');
  });

  it('can be set and moved', async () => {
    const { server, round } = await open({ config: { preparationTime: 0, playingTime: 60 } });
    round.start();
    round.setTime(50);
    round.addTime(-20);
    expect([round.time, round.remainingTime]).toEqual([30, 30]);
    round.addTime(-99);
    expect(round.time).toBe(0);
    round.addTime(99);
    await server.advance({ seconds: 1 });
    expect(round.stage).toBe('waiting');
  });

  it.each([NaN, -1, 1.5, '3'])('refuses the time %s', async (time) => {
    const { round } = await open();
    expect(() => round.setTime(time)).toThrow(InvalidArgumentError);
    expect(round.time).toBe(0);
  });
});
