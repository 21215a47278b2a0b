import { parties } from 'arenakit/match';
import { describe, expect, it } from 'vitest';
import { cluster, sharedRedis, until } from '@arenakit/test-support/cluster';
import { redisServer } from '@arenakit/test-support/redis';

const redis = sharedRedis();
const PROXIED = { gateway: { proxied: true } };

describe.skipIf(!redisServer)('behind a proxy', () => {
  it('a seat goes to the player with the reserved id, and to nobody else', async () => {
    const net = cluster(redis(), PROXIED);
    const { a, b } = await net.startAll({ a: { lobby: true }, b: {} });
    await (await a.connect('Ann')).command('/game join pit');
    await b.connect('Eve');
    await net.follow('Ann');
    expect(b.inRound()).toEqual(['Ann']);
  });

  it('a player who is not moved can join nothing, and is then told and let go', async () => {
    const net = cluster(redis(), { ...PROXIED, ticketSeconds: 0.5 });
    const { a } = await net.startAll({ a: {}, b: {} });
    const ann = await a.connect('Ann');
    await ann.command('/game join pit@b');
    await ann.command('/game join pit@a');
    expect(a.inRound()).toEqual([]);
    await until(() =>
      expect(ann.messages.at(-1)).toBe(
        'The proxy could not take you to b, so you stay on this server.',
      ),
    );
    expect(a.warnings()).toEqual([expect.stringContaining('has a server named b')]);
    await ann.command('/game join pit@a');
    expect(a.inRound()).toEqual(['Ann']);
  });

  it('a member who was left behind is in the party again when the others return', async () => {
    const net = cluster(redis(), { ...PROXIED, ticketSeconds: 0.5 });
    const { a, b } = await net.startAll({ a: { lobby: true }, b: {} });
    const [ann, al] = await a.party('Ann', 'Al');
    await ann.command('/game join pit');
    await net.follow('Ann');
    await until(() => expect([b.inRound(), a.warnings().length]).toEqual([['Ann'], 1]));
    b.mg.getMGPlayer('Ann').removeFromRound();
    await b.advance(2);
    const returned = await net.follow('Ann');
    expect(a.mg.use(parties).of(al).leader).toBe(returned);
  });

  it('a draining server waits until the proxy has taken its players', async () => {
    const net = cluster(redis(), PROXIED);
    const { b } = await net.startAll({ a: { lobby: true }, b: {} });
    await b.connect('Bob');
    let drained = false;
    void b.node.drain().then(() => (drained = true));
    await b.advance(5);
    expect([net.trips.length, drained]).toEqual([1, false]);
    await net.follow('Bob');
    await b.advance(0.1);
    expect(drained).toBe(true);
  });

  it('a server without the proxy cannot join the network', async () => {
    const net = cluster(redis());
    await net.start('a', { ...PROXIED, heartbeatSeconds: 5 });
    await expect(net.start('b', { heartbeatSeconds: 0.01 })).rejects.toThrow(
      'a runs with --proxy, and this server does not',
    );
  });
});
