import { parties } from 'arenakit/match';
import { moderation } from 'arenakit/ui';
import { describe, expect, it } from 'vitest';
import { cluster, sharedRedis } from '@arenakit/test-support/cluster';
import { redisServer } from '@arenakit/test-support/redis';

const redis = sharedRedis();

describe.skipIf(!redisServer)('an invitation to someone on another server', () => {
  it.each(['/game party accept', '/game party accept ann'])(
    'brings them here after %s',
    async (line) => {
      const net = cluster(redis());
      const { a, b } = await net.startAll({ a: {}, b: {} });
      const ann = await a.connect('Ann');
      const bob = await b.connect('Bob');
      await bob.command(line);
      await ann.command('/game party invite Bob');
      await bob.command(line);
      expect([ann.messages, bob.messages]).toEqual([
        ['You have invited Bob.'],
        [
          'You have no such invitation. One lasts a minute.',
          'Ann invites you to a party. Type /game party accept Ann',
          'Taking you to a.',
        ],
      ]);
      const arrived = await net.follow('Bob');
      expect(a.mg.use(parties).of(arrived).leader).toBe(ann);
    },
  );

  it.each([
    ['.Ann', '.Ann', '*Bob'],
    ['"<red>\\', '"\\"<red>\\\\"', '{{name}}'],
  ])('works for the name %s', async (leader, typed, guest) => {
    const net = cluster(redis());
    const { a, b } = await net.startAll({ a: {}, b: {} });
    const ann = await a.connect(leader);
    const bob = await b.connect(guest);
    await ann.command(`/game party invite ${guest}`);
    const line = `/game party accept ${typed}`;
    expect([ann.messages, bob.messages]).toEqual([
      [`You have invited ${guest}.`],
      [`${leader} invites you to a party. Type ${line}`],
    ]);
    await bob.command(line);
    expect(a.mg.use(parties).of(await net.follow(guest)).leader).toBe(ann);
  });

  it('neither finds nor names a vanished player', async () => {
    const net = cluster(redis());
    const { a, b } = await net.startAll({ a: {}, b: { replySeconds: 0.5 } });
    const ann = await a.connect('Ann');
    const bob = await b.connect('Bob');
    a.mg.use(moderation).setVanished(ann, true);
    await bob.command('/game party invite Ann');
    await ann.command('/game party invite Bob');
    expect(bob.messages).toEqual([
      'That player is not online.',
      '??? invites you to a party. Type /game party accept',
    ]);
    await bob.command('/game party accept');
    expect(a.mg.use(parties).of(await net.follow('Bob')).leader).toBe(ann);
  });

  it('is refused if no server answers for the player', async () => {
    const { a, b } = await cluster(redis()).startAll({ a: { replySeconds: 0.2 }, b: {} });
    const ann = await a.connect('Ann');
    await b.connect('Bob');
    await ann.command('/game party invite Nobody');
    expect(ann.messages).toEqual(['That player is not online.']);
  });

  it('is of no use in a round, once its leader has gone, or after a minute', async () => {
    const net = cluster(redis());
    const { a, b } = await net.startAll({ a: {}, b: {} });
    const ann = await a.connect('Ann');
    const bob = await b.connect('Bob');
    await ann.command('/game party invite Bob');
    await b.mg.join(bob, 'pit');
    await bob.command('/game party accept');
    b.mg.getMGPlayer(bob).removeFromRound();
    await ann.disconnect();
    await bob.command('/game party accept');
    await b.advance(60);
    await bob.command('/game party accept');
    expect([...bob.messages.slice(1), ...net.trips]).toEqual([
      'You are already in a round.',
      'That player is not online.',
      'You have no such invitation. One lasts a minute.',
    ]);
  });
});
