import { describe, expect, it } from 'vitest';
import { errorsOf, game, open, spot } from '../game.fixture.js';

describe('listeners', () => {
  it('run by priority across scopes, and then in the order added', async () => {
    const { server, mg, round } = await open();
    const order = [];
    const hear = (name) => () => order.push(name);
    round.on('round:preparing', hear('round 0'));
    mg.on('round:preparing', hear('plugin 0'));
    mg.during('preparing', (_, stage) => stage.on('round:preparing', hear('stage 5'), 5));
    server.engine.on('round:preparing', hear('engine -1'), -1);
    round.on('round:preparing', hear('round 9'), { priority: 9 });
    round.on('round:preparing', hear('round 0 again'));
    round.start();
    expect(order).toEqual([
      'round 9',
      'stage 5',
      'round 0',
      'plugin 0',
      'round 0 again',
      'engine -1',
    ]);
  });

  it("include those that the plugin adds or removes after the round's own have run", async () => {
    const { server, mg, round } = await open();
    const heard = [];
    const ping = () => (round.emit('ping', {}), heard.splice(0).join());
    round.on('ping', () => heard.push('round'));
    expect(ping()).toBe('round');
    const cancel = mg.on('ping', () => heard.push('plugin'), 1);
    const stop = server.engine.observe((name) => heard.push(`saw ${name}`));
    expect(ping()).toBe('saw ping,plugin,round');
    cancel();
    stop();
    expect(ping()).toBe('round');
  });

  it('hear only their own plugin, and their own round', async () => {
    const { server, mg, round } = await open();
    const other = await server.engine.registerPlugin({ ...game(), name: 'Other', setup: () => {} });
    other.defineArena('pit', spot(500, 65, 0));
    mg.defineArena('second', spot(900, 65, 0));
    const heard = [];
    for (const [name, source] of Object.entries({ game: mg, other, pit: round })) {
      source.on('round:preparing', (event) =>
        heard.push(`${name}: ${event.round.plugin}/${event.round.id}`),
      );
      source.on('custom:ping', () => heard.push(`${name}: ping`));
    }
    other.createRound('pit').start();
    mg.createRound('second').start();
    round.start();
    other.emit('custom:ping', {});
    expect(heard).toEqual([
      'other: Other/pit',
      'game: Game/second',
      'game: Game/pit',
      'pit: Game/pit',
      'other: ping',
    ]);
  });

  it('that throw or reject are logged under their plugin, and harm nothing', async () => {
    const { server, mg, round } = await open();
    const heard = [];
    const fail = (message) => () => {
      throw new Error(message);
    };
    mg.on('round:prepare', fail('thrown'));
    mg.on('round:prepare', () => Promise.reject(new Error('rejected')));
    mg.on('round:prepare', () => heard.push('after'));
    mg.during('preparing', (_, stage) => {
      stage.delay(1, fail('delayed'));
      stage.onClose(fail('closing'));
      throw Object.create(null);
    });
    round.start();
    await server.advance({ seconds: 3 });
    expect([heard, round.stage]).toEqual([['after'], 'playing']);
    expect(new Set(server.logs.map(({ source }) => source))).toEqual(new Set(['Game']));
    expect(errorsOf(server)).toEqual([
      'A listener of round:prepare failed: thrown',
      'The rules for stage preparing failed: a value that cannot be printed',
      'A listener of round:prepare failed: rejected',
      'A delay failed: delayed',
      'A clean-up failed: closing',
    ]);
  });

  it('stop at once when removed, even during the event, and once means once', async () => {
    const { server, round } = await open();
    const heard = [];
    round.on('round:tick', () => stopSecond());
    const stopSecond = round.on('round:tick', () => heard.push('second'));
    round.once('round:tick', () => heard.push('once'));
    round.start();
    await server.advance({ seconds: 2 });
    expect(heard).toEqual(['once']);
  });

  it('see that an earlier one cancelled', async () => {
    const { round } = await open();
    const seen = [];
    round.on('round:prepare', ({ cancelled }) => seen.push(cancelled), -1);
    round.on('round:prepare', ({ cancel }) => cancel());
    round.start();
    expect([seen, round.stage]).toEqual([[true], 'waiting']);
  });

  it('hear what happens outside rounds as server events', async () => {
    const { server, mg } = await open();
    const heard = [];
    for (const name of ['connect', 'chat', 'interact', 'sign', 'disconnect']) {
      mg.on(`server:${name}`, ({ player }) => heard.push(`${name} ${player.name}`));
    }
    const ann = await server.connect('Ann');
    await ann.chat('hi');
    await ann.clickBlock({ x: 0, y: 0, z: 0 });
    await ann.writeSign({ x: 0, y: 0, z: 0 }, ['hi']);
    await ann.disconnect();
    expect(heard).toEqual([
      'connect Ann',
      'chat Ann',
      'interact Ann',
      'sign Ann',
      'disconnect Ann',
    ]);
  });
});

describe("a stage's scope", () => {
  it('ends its listeners, delays and repeats, and takes no more', async () => {
    const { server, mg, round } = await open();
    const heard = [];
    let kept;
    mg.during('preparing', (_, stage) => {
      kept = stage;
      stage.on('round:tick', ({ time }) => heard.push(`tick ${time}`));
      stage.repeat(1.25, () => heard.push(`repeat ${server.engine.tick}`));
      stage.delay(0.1, () => heard.push(`delay ${server.engine.tick}`));
      stage.delay(4, () => heard.push('too late'));
    });
    round.start();
    await server.advance({ seconds: 3 });
    kept.on('round:tick', () => heard.push('after the end'));
    await server.advance({ seconds: 3 });
    expect(heard).toEqual(['delay 2', 'tick 1', 'repeat 25', 'tick 2', 'repeat 50']);
    expect(kept.open).toBe(false);
  });

  it('opens for rounds that are in the stage already, and closes when its rule is removed', async () => {
    const { mg } = await open();
    const heard = [];
    const remove = mg.during('waiting', (round, stage) => {
      heard.push(round.id);
      stage.onClose(() => heard.push('closed'));
    });
    remove();
    expect(heard).toEqual(['pit', 'closed']);
  });

  it('refuses a delay that is not a duration', async () => {
    const { round } = await open();
    expect(() => round.delay(NaN, () => {})).toThrow('A delay must be 0 or more seconds, not NaN.');
  });
});

it('runs the clean-ups of a scope from the newest to the oldest', async () => {
  const { mg } = await open();
  const scope = mg.createScope();
  const order = [];
  for (const name of ['oldest', 'middle', 'newest']) scope.onClose(() => order.push(name));
  scope.close();
  expect(order).toEqual(['newest', 'middle', 'oldest']);
});
