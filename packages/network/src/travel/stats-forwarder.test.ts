import { expect, it } from 'vitest';
import { cluster, sharedRedis, until } from '@arenakit/test-support/cluster';
import { redisServer } from '@arenakit/test-support/redis';

const redis = sharedRedis();

it.skipIf(!redisServer)(
  'a result that is sent again is confirmed again, but counts once',
  async () => {
    const net = cluster(redis());
    const { a, b } = await net.startAll({ a: { lobby: true }, b: {} });
    await (await a.connect('Ann')).command('/game join');
    const ann = await net.follow('Ann');

    await net.ask(async (subscriber) => {
      const messages = [];
      const ofType = (type) => messages.filter(({ text }) => JSON.parse(text).body.type === type);
      subscriber.on('pmessage', (_, channel, text) => messages.push({ channel, text }));
      await subscriber.psubscribe(`${net.prefix}*`);

      const round = b.mg.getRound('pit');
      round.start();
      round.end({ winners: round.players });
      await until(() => expect(a.gameStats.get(ann, 'wins')).toBe(1));
      await until(() => expect(ofType('result')).not.toEqual([]));

      // The round's server does the same when a confirmation does not reach it.
      const results = ofType('result');
      for (const { channel, text } of results) {
        await net.ask((client) => client.publish(channel, text));
      }
      await until(() =>
        expect(ofType('counted').length).toBeGreaterThanOrEqual(2 * results.length),
      );
    });
    await a.advance(1);
    expect(a.gameStats.get(ann, 'wins')).toBe(1);
  },
);
