import { InvalidArgumentError, StaleHandleError } from 'arenakit';
import { directory } from 'arenakit/core';
import { kits, lives, parties, teams } from 'arenakit/match';
import { nameColors } from 'arenakit/ui';
import { describe, expect, it } from 'vitest';
import { at, errorsOf, itemsOf, open, SPAWN, spot } from '../game.fixture.js';

const fail = () => {
  throw new Error('oops');
};
const namesIn = (round) => round.players.map(({ name }) => name);

describe('join handlers', () => {
  it('bring a group, until they are cancelled', async () => {
    const { server, mg, round } = await open();
    const ann = await server.connect('Ann');
    const bob = await server.connect('Bob');
    const cancel = mg.extensions.joining.register({ groupFor: (player) => [bob, player] });
    expect(await mg.join(ann, 'pit')).toMatchObject({ ok: true, player: { name: 'Ann' } });
    expect(namesIn(round)).toEqual(['Bob', 'Ann']);

    cancel();
    await mg.join(await server.connect('Cy'), 'pit');
    expect(namesIn(round)).toEqual(['Bob', 'Ann', 'Cy']);
  });

  it("work beside the queue's handler, which still brings parties", async () => {
    const { server, mg, round } = await open();
    const ann = await server.connect('Ann');
    const bob = await server.connect('Bob');
    const banned = await server.connect('Banned');
    mg.use(parties).invite(ann, bob);
    mg.use(parties).accept(bob);
    mg.extensions.joining.register({
      groupFor: (player) => (player === banned ? 'cancelled' : undefined),
    });
    expect(await mg.join(banned, 'pit')).toEqual({ ok: false, reason: 'cancelled' });
    await mg.join(ann, 'pit');
    expect(namesIn(round)).toEqual(['Ann', 'Bob']);
  });

  it('can take over a click on a sign', async () => {
    const { server, mg, round } = await open();
    const ann = await server.connect('Ann');
    mg.lobby.addSign(spot(1, 65, 1), { arena: 'pit' });
    const cancel = mg.extensions.joining.register({
      joinEntry: (player, id) => mg.join(player, id, { spectate: true }),
    });
    await ann.clickBlock(at(1, 65, 1));
    cancel();
    await (await server.connect('Bob')).clickBlock(at(1, 65, 1));
    expect(round.players.map(({ spectating }) => spectating)).toEqual([true, false]);
  });

  it('leave a rejected join to its caller, without logging it as well', async () => {
    const { server, mg } = await open();
    const joining = mg.use(directory).join(await server.connect('Ann'), 'pot');
    await expect(joining).rejects.toThrow('Did you mean "pit"?');
    expect(errorsOf(server)).toEqual([]);
  });

  it.each([
    [fail, "A join handler's groupFor failed: oops"],
    [() => [], `A join handler's groupFor failed: The group does not contain "Ann".`],
    [(ann) => [ann, ann], `A join handler's groupFor failed: addPlayers was given "Ann" twice.`],
  ])('are logged and skipped when they are faulty', async (groupFor, error) => {
    const { server, mg } = await open();
    mg.extensions.joining.register({ groupFor });
    expect(await mg.join(await server.connect('Ann'), 'pit')).toMatchObject({ ok: true });
    expect(errorsOf(server)).toEqual([error]);
  });
});

describe('spawn choosers', () => {
  it('are asked whenever a player needs a spawn, with the reason', async () => {
    const { mg, round, join } = await open();
    const reasons = [];
    mg.extensions.spawning.register((_, reason) => at(95, 65, reasons.push(reason)));
    const [ann, member] = await join('Ann');
    expect(ann.location).toMatchObject(spot(95, 65, 1));
    member.spawnIn();
    round.on('player:died', () => member.setSpectating(true));
    ann.setHealth(0);
    await ann.respawn();
    expect(reasons).toEqual(['join', 'request', 'death']);
    expect(ann.location).toMatchObject(spot(95, 65, 3));

    member.spawnIn(0);
    expect(ann.location).toMatchObject(SPAWN);
  });

  it("come before the teams' chooser, which applies again after they are cancelled", async () => {
    const { mg, round, join } = await open({ config: { preparationTime: 0 } });
    mg.getArenaFactory('pit').addSpawn(at(105, 65, 5));
    mg.use(teams).define({
      red: { color: 'red', spawns: [1] },
      blue: { color: 'blue', spawns: [1] },
    });
    const remaining = mg.use(lives).define({ lives: 5, respawnDelay: 0 });
    const [ann, member] = await join('Ann');
    await join('Bob');
    round.start();

    const cancel = mg.extensions.spawning.register(() => 0);
    remaining.lose(member);
    expect(ann.location).toMatchObject(SPAWN);
    cancel();
    remaining.lose(member);
    expect(ann.location).toMatchObject(at(105, 65, 5));
  });

  it.each([
    [fail, 'oops'],
    [() => 7, 'has no spawn 7'],
    [() => spot(0, 0, 0, 'nether'), 'is in world "nether"'],
  ])('are logged and skipped when they are faulty', async (chooser, error) => {
    const { server, mg, join } = await open();
    mg.extensions.spawning.register(chooser);
    const [ann] = await join('Ann');
    expect(ann.location).toMatchObject(SPAWN);
    expect(errorsOf(server)).toEqual([expect.stringContaining(error)]);
  });

  it('may end the round during a join, and the group keeps its items and its place', async () => {
    const { server, mg, round } = await open();
    const group = [await server.connect('Ann'), await server.connect('Bob')];
    const homes = group.map(({ location }) => location);
    for (const player of group) player.give('diamond');
    mg.extensions.spawning.register(() => round.end() ?? 0);
    await round.addPlayers(group);
    expect(group.map(itemsOf)).toEqual([['1 diamond'], ['1 diamond']]);
    expect(group.map(({ location }) => location)).toEqual(homes);
  });
});

it("a registered name colour shows during play, and dyes a kit's armour", async () => {
  const { server, mg, round, join } = await open({ config: { preparationTime: 0 } });
  mg.use(kits).define({ plain: { helmet: 'leather_helmet' } });
  const cancel = mg.use(nameColors).register(({ name }) => (name === 'Ann' ? 'gold' : undefined));
  const [ann] = await join('Ann');
  const [bob] = await join('Bob');
  round.start();
  await server.advance({ ticks: 1 });
  expect([bob.nameColorOf(ann), ann.nameColorOf(bob)]).toEqual(['gold', undefined]);
  expect([ann.inventory[39].color, bob.inventory[39].color]).toEqual(['#ffaa00', undefined]);

  cancel();
  expect(bob.nameColorOf(ann)).toBeUndefined();
});

it('a round source adds entries, which signs show and follow', async () => {
  const { server, mg, world } = await open();
  const far = {
    ...mg.use(directory).find('pit'),
    id: 'far',
    round: 'far',
    name: 'Far',
    remote: true,
  };
  const cancel = mg.extensions.directory.register({
    list: (entries) => [...entries, far],
    find: (id) => (id === 'far' ? far : undefined),
  });
  const listed = () =>
    mg
      .use(directory)
      .list()
      .map(({ id }) => id);
  expect(listed()).toEqual(['pit', 'far']);

  mg.lobby.addSign(spot(1, 65, 1), { arena: 'far' });
  far.name = 'Farther';
  mg.extensions.directory.changed('far');
  await server.advance({ ticks: 1 });
  expect(world.getBlock(at(1, 65, 1)).data.lines[0]).toContain('Farther');

  cancel();
  expect(listed()).toEqual(['pit']);
  expect(mg.use(directory).find('far')).toBeUndefined();
});

describe('replay hooks', () => {
  it('wrap each step and call of their round, the newest outermost', async () => {
    const { server, mg, round, join } = await open();
    const seen = [];
    const note = (name, run) => (seen.push(name), run());
    const point = mg.extensions.replayHooks(round);
    point.register({
      reserve: (_players, _options, run) => note('reserve', run),
      saved: (_players, fault, run) => note('saved', () => run(fault)),
      restored: (run) => note('restored', run),
      destroy: (reason, run) => note(reason, run),
      call: ({ target, method }, run) => note(`${target}.${method}`, run),
    });
    const [, member] = await join('Ann');
    const cancel = point.register({ call: (_, run) => note('outer', run) });
    expect(member.give('stick')).toBe(0);
    cancel();
    round.config.set({ pvp: false });
    round.end();
    await server.advance({ ticks: 1 });
    round.destroy();
    expect(seen.join(' ')).toBe(
      'reserve saved outer member.give config.set round.end restored destroyed',
    );
    expect(() => point.register({ restored: (run) => run() })).toThrow(StaleHandleError);
  });

  it.each([
    ['before', fail],
    ['after', (...args) => fail(args.at(-1)())],
  ])('that throw %s their step lose nothing, and the step runs once', async (_, hook) => {
    const { server, mg, round } = await open();
    const hooks = { reserve: hook, saved: hook, restored: hook, call: hook };
    mg.extensions.replayHooks(round).register(hooks);
    const ann = await server.connect('Ann');
    ann.give('diamond');
    const { player } = await round.addPlayer(ann);
    player.give('stick');
    expect(itemsOf(ann)).toEqual(['1 stick']);
    round.end();
    await server.advance({ ticks: 1 });
    expect([round.stage, itemsOf(ann)]).toEqual(['waiting', ['1 diamond']]);
    expect(new Set(errorsOf(server))).toEqual(new Set(['A replay hook failed: oops']));
  });

  it("pass on the step's own error", async () => {
    const { mg, round } = await open();
    mg.extensions.replayHooks(round).register({ call: (_, run) => run() });
    expect(() => round.setTime(-1)).toThrow(InvalidArgumentError);
  });
});

it('a point refuses what is not an extension, and refuses everything after an unload', async () => {
  const { server, mg } = await open();
  const { joining, spawning } = mg.extensions;
  expect(() => joining.register({ groupfor: fail })).toThrow('methods groupFor, joinEntry');
  expect(() => spawning.register(3)).toThrow('A spawn chooser must be a function, not 3.');
  await server.engine.unregisterPlugin('Game');
  expect(() => spawning.register(() => 0)).toThrow(StaleHandleError);
});

it("the engine's points log and skip an extension that throws", async () => {
  const install = ({ extensions }) => {
    extensions.interceptors.register({ mayChat: fail });
    extensions.blockGuards.register(fail);
    return () => undefined;
  };
  const { server, world } = await open({ setup: (mg) => mg.use({ name: 'faulty', install }) });
  const ann = await server.connect('Ann');
  world.setBlock(at(1, 64, 1), 'stone');
  await ann.chat('hello');
  expect([ann.messages, await ann.breakBlock(at(1, 64, 1))]).toEqual([['<Ann> hello'], true]);
  expect(errorsOf(server)).toEqual([
    "An interceptor's mayChat failed: oops",
    'A block guard failed: oops',
  ]);
});
