import { Stage } from 'arenakit';
import { parties, queue } from 'arenakit/match';
import { network } from 'arenakit/network';
import { describe, expect, it } from 'vitest';
import { cluster, sharedRedis, SIGN, until } from '@arenakit/test-support/cluster';
import { redisServer } from '@arenakit/test-support/redis';

const redis = sharedRedis();
const LOBBY = { lobby: true };

describe.skipIf(!redisServer)('the queue', () => {
  it('prefers this server on a tie, and otherwise the fullest round anywhere', async () => {
    const net = cluster(redis());
    const { a, b } = await net.startAll({ a: {}, b: {} });
    b.mg.lobby.addSign(SIGN, { arena: 'pit' });
    expect(b.sign()[0]).toBe('Pit@b');
    await (await a.connect('Ann')).command('/game join');
    expect(a.inRound()).toEqual(['Ann']);

    await until(() => expect(b.sign().slice(0, 2)).toEqual(['Pit@a', '1/4']));
    await (await b.connect('Bob')).command('/game join');
    await (await b.connect('Cy')).clickBlock(SIGN);
    await (await b.connect('Bot1')).command('/game join');
    for (const name of ['Bob', 'Cy']) await net.follow(name);
    expect([a.inRound(), b.inRound()]).toEqual([['Ann', 'Bob', 'Cy'], ['Bot1']]);
  });

  it('lets someone wait in a lobby until another server has a seat, or a copy', async () => {
    const net = cluster(redis(), { config: { maxPlayers: 1 } });
    const { a, b } = await net.startAll({ a: LOBBY, b: {} });
    await b.mg.join(await b.connect('Bob'), 'pit');
    for (const name of ['Ann', 'Cy']) await (await a.connect(name)).command('/game join');
    expect(a.mg.use(queue).waiting).toHaveLength(2);
    const sent = () => until(() => a.advance(0.05).then(() => expect(net.trips).toHaveLength(1)));

    b.mg.getMGPlayer('Bob').removeFromRound();
    await sent();
    await net.follow('Ann');
    b.mg.use(queue).setCopies(1);
    await b.advance(1);
    await sent();
    await net.follow('Cy');
    expect([b.inRound(), b.mg.getMGPlayer('Cy').round.arena.template]).toEqual([['Ann'], 'pit']);
  });
});

describe.skipIf(!redisServer)('a reservation', () => {
  it('keeps its seats from everyone, holds up the start, and expires', async () => {
    const net = cluster(redis(), { config: { minPlayers: 1, maxPlayers: 3 }, ticketSeconds: 1.5 });
    const { a, b } = await net.startAll({ a: LOBBY, b: {} });
    const bob = await b.connect('Bob');
    const cy = await b.connect('Cy');
    const [ann] = await a.party('Ann', 'Al');
    await ann.command('/game join pit');
    await b.mg.join(bob, 'pit');
    await cy.command('/game join pit@b');
    const round = b.mg.getRound('pit');
    expect([cy.messages, (await round.addPlayer(cy)).ok]).toEqual([['This round is full.'], false]);
    expect(round.stage).toBe(Stage.WAITING);

    await net.follow('Ann');
    await until(() => expect([b.inRound(), round.stage]).toEqual([['Bob', 'Ann'], Stage.PLAYING]));
    await expect(net.follow('Al')).rejects.toThrow('has expired');
  });

  it('holds a countdown at its end for someone on their way', async () => {
    const net = cluster(redis(), { config: { minPlayers: 1, preparationTime: 1 } });
    const { a, b } = await net.startAll({ a: LOBBY, b: {} });
    await b.mg.join(await b.connect('Bob'), 'pit');
    await (await a.connect('Ann')).command('/game join pit');
    await b.advance(3);
    await net.follow('Ann');
    await b.advance(1);
    expect([b.inRound(), b.mg.getRound('pit').stage]).toEqual([['Bob', 'Ann'], Stage.PLAYING]);
  });

  it("has a ticket that is one player's, for one server, once", async () => {
    const net = cluster(redis());
    const { a, b } = await net.startAll({ a: LOBBY, b: {}, c: {} });
    for (const name of ['Ann', 'Bob']) await (await a.connect(name)).command('/game join pit@b');
    const ann = await net.tripOf('Ann');
    const bob = await net.tripOf('Bob');
    for (const wrong of [{ ticket: 'made-up' }, { ticket: bob.ticket }, { to: 'c' }]) {
      await expect(net.land({ ...ann, ...wrong })).rejects.toThrow('not valid');
    }
    await expect(net.land({ ...ann, ticket: '2.abc' })).rejects.toThrow('another release');
    await b.connect('Bob');
    const arrived = await net.land(ann);
    expect(b.inRound()).toEqual(['Ann']);
    await arrived.disconnect();
    await expect(net.land(ann)).rejects.toThrow('not valid');
  });

  it('is given back if its player disconnects, or the server that asked for it is gone', async () => {
    const net = cluster(redis(), { config: { maxPlayers: 1 }, ticketSeconds: 600 });
    const { a, b } = await net.startAll({ a: LOBBY, b: {} });
    const free = () => b.mg.use(queue).listings.find(({ id }) => id === 'pit').freeSeats;
    const ann = await a.connect('Ann');
    await Promise.all([a.mg.use(queue).join(ann, 'pit'), ann.disconnect()]);
    await until(() => expect([free(), net.trips]).toEqual([1, []]));
    await (await a.connect('Bob')).command('/game join pit@b');
    expect(free()).toBe(0);
    await a.node.close();
    await until(() => expect(free()).toBe(1));
  });
});

describe.skipIf(!redisServer)('a server that lets no more clients in', () => {
  it('gives out no seat, counting those on their way, until someone has gone', async () => {
    const net = cluster(redis());
    const { a, b } = await net.startAll({ a: LOBBY, b: { gateway: { maxPlayers: 2 } } });
    const bob = await b.connect('Bob');
    await b.connect('Bot1');
    const [ann] = await a.party('Ann', 'Al');
    const cy = await a.connect('Cy');
    const di = await a.connect('Di');
    await ann.command('/game join pit');
    await cy.command('/game join pit');
    await di.command('/game join');
    expect([ann.messages.at(-1), a.mg.use(queue).waiting]).toEqual(['This round is full.', [di]]);
    expect(a.mg.use(queue).listings).toEqual([]);

    await bob.disconnect();
    await until(() => a.advance(0.05).then(() => expect(net.trips).toHaveLength(2)));
    for (const name of ['Cy', 'Di']) await net.follow(name);
    expect(b.inRound()).toEqual(['Cy', 'Di']);
  });

  it('is not sent its own players back', async () => {
    const net = cluster(redis());
    const { a, b } = await net.startAll({ a: { ...LOBBY, gateway: { maxPlayers: 1 } }, b: {} });
    await (await a.connect('Ann')).command('/game join');
    const ann = await net.follow('Ann');
    await a.connect('Bob');
    const statusOfA = () => net.ask((client) => client.hget(`${net.prefix}servers`, 'a'));
    await until(async () => expect(await statusOfA()).toContain('"full":true'));
    // When b has seen a server that started later, b has also seen that a is full.
    await net.start('c');
    await until(() => expect(b.mg.use(network).servers).toContain('c'));
    await ann.command('/game leave');
    await b.advance(2);
    expect(ann.messages.at(-1)).toBe('a cannot take you back now, so you stay on this server.');
  });
});

describe.skipIf(!redisServer)('a visit', () => {
  it('takes a party there and back whole, with its results and without belongings', async () => {
    const net = cluster(redis());
    const { a, b } = await net.startAll({ a: LOBBY, b: {} });
    const [ann] = await a.party('Ann', 'Bob', 'Cy');
    ann.give({ type: 'diamond', count: 3 });
    await ann.command('/game join');
    for (const name of ['Cy', 'Bob']) await net.follow(name);
    expect(b.inRound()).toEqual([]);
    const visitor = await net.follow('Ann');
    expect([b.inRound().length, b.mg.use(parties).of(visitor).leader.name]).toEqual([3, 'Ann']);

    const round = b.mg.getRound('pit');
    round.start();
    b.gameStats.add(visitor, 'kills', 2);
    b.mg.use(parties).leave(b.mg.getPlayer('Cy'));
    b.mg.getMGPlayer('Cy').removeFromRound();
    await b.advance(2);
    round.end({ winners: [b.mg.getMGPlayer('Ann')] });
    expect(visitor.inventory.filter(Boolean)).toEqual([]);
    await b.advance(2);
    await until(() =>
      expect(
        a.gameStats
          .top('losses')
          .map(({ name }) => name)
          .sort(),
      ).toEqual(['Bob', 'Cy']),
    );
    for (const name of ['Cy', 'Bob']) await net.follow(name);
    const back = await net.follow('Ann');

    const { leader, members } = a.mg.use(parties).of(back);
    expect([leader.name, members.length, back.inventory[0].count]).toEqual(['Ann', 2, 3]);
    expect(['wins', 'kills', 'rating'].map((stat) => a.gameStats.get(back, stat))).toEqual([
      1, 2, 1016,
    ]);
  });

  it('leaves a party at home if one of them does not fit', async () => {
    const net = cluster(redis(), { config: { maxPlayers: 2 } });
    const { a } = await net.startAll({ a: LOBBY, b: {} });
    const [ann] = await a.party('Ann', 'Bob', 'Cy');
    await ann.command('/game join pit@b');
    await ann.command('/game join');
    expect(ann.messages.slice(-2)).toEqual([
      'This round is full.',
      'No arena has room for your whole party.',
    ]);
    expect(net.trips).toEqual([]);
  });

  it('ends at once if the game turns them away, and where they are if their home is gone', async () => {
    const net = cluster(redis());
    const { a, b } = await net.startAll({ a: LOBBY, b: {} });
    b.mg.once('player:join', ({ cancel }) => cancel());
    await (await a.connect('Ann')).command('/game join');
    expect((await net.follow('Ann')).messages).toEqual(['You cannot join this round now.']);
    await b.advance(2);
    await (await net.follow('Ann')).command('/game join');
    const ann = await net.follow('Ann');
    await a.node.close();
    await ann.command('/game leave');
    await until(() => expect(b.mg.use(network).servers).toEqual(['b']));
    await b.advance(2);
    expect(ann.messages.at(-1)).toBe('a cannot take you back now, so you stay on this server.');
  });
});

it.skipIf(!redisServer)(
  'a draining server finishes its rounds, begins none, and sends everyone on',
  async () => {
    const net = cluster(redis(), { arenas: ['Pit', 'Ice'] });
    const { a, b, c } = await net.startAll({ a: LOBBY, b: {}, c: {} });
    await b.mg.join(await b.connect('Ann'), 'pit');
    await b.mg.join(await b.connect('Bob'), 'ice');
    b.mg.getRound('pit').start();
    let drained = false;
    void b.node.drain().then(() => (drained = true));
    const cy = await b.connect('Cy');
    await cy.command('/game join ice@b');
    expect(cy.messages).toEqual(['That server takes no new rounds.']);

    await b.advance(30);
    await net.follow('Bob');
    expect([drained, b.inRound(), c.mg.getMGPlayer('Bob').inRound]).toEqual([false, ['Ann'], true]);
    await until(() => expect(a.listed()).toEqual(['ice@c', 'pit@b', 'pit@c']));
    await b.advance(34);
    expect([drained, net.trips.map(({ name, to }) => name + to)]).toEqual([true, ['Anna', 'Cya']]);
  },
);

it.skipIf(!redisServer)('a drain ends at its limit, even if the game refuses to end', async () => {
  const net = cluster(redis());
  const { b } = await net.startAll({ a: LOBBY, b: {} });
  await b.mg.join(await b.connect('Ann'), 'pit');
  b.mg.getRound('pit').start();
  b.mg.on('round:end', ({ cancel }) => cancel());
  let drained = false;
  void b.node.drain(20).then(() => (drained = true));
  await b.advance(19);
  expect([drained, b.inRound(), b.node.status().draining]).toEqual([false, ['Ann'], true]);
  await b.advance(5);
  expect([drained, net.trips.map(({ name, to }) => name + to)]).toEqual([true, ['Anna']]);
});

it.skipIf(!redisServer)('logs and counts the writes that Redis refuses', async () => {
  const net = cluster(redis());
  const { b } = await net.startAll({ b: {} });
  await net.ask((client) => client.acl('SETUSER', 'default', '-publish'));
  try {
    await b.mg.join(await b.connect('Ann'), 'pit');
    await until(() =>
      expect(b.warnings().join()).toMatch(/Could not publish this server's rounds: Redis at/),
    );
    expect(b.node.status().failedWrites).toBeGreaterThan(0);
  } finally {
    await net.ask((client) => client.acl('SETUSER', 'default', '+publish'));
  }
});
