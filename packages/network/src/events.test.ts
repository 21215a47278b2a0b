import { defineNetworkEvent, network } from 'arenakit/network';
import { createTestServer } from 'arenakit/testing';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { cluster, sharedRedis, until } from '@arenakit/test-support/cluster';
import { redisServer } from '@arenakit/test-support/redis';

const redis = sharedRedis();
const record = defineNetworkEvent('record', z.object({ name: z.string(), seconds: z.number() }));

it.skipIf(!redisServer)(
  'an event reaches every server once, and is checked at both ends',
  async () => {
    const { a, b } = await cluster(redis()).startAll({ a: {}, b: {} });
    const received: string[] = [];
    for (const { mg, node } of [a, b]) {
      mg.use(network).on(record, ({ name }, { server }) =>
        received.push(`${node.name}: ${name} on ${server}`),
      );
    }
    const { publish, servers } = a.mg.use(network);
    expect(() => publish(record, { name: 'Ann', seconds: NaN })).toThrow(
      /Cannot publish "record": seconds/,
    );
    expect(() => publish(record, { name: 'x'.repeat(70_000), seconds: 1 })).toThrow('65,536');
    publish(defineNetworkEvent('record', z.string()), 'from an older version');
    publish(record, { name: 'Ann', seconds: 12 });

    await until(() => expect(received).toEqual(['a: Ann on a', 'b: Ann on a']));
    expect(b.warnings()).toEqual([
      expect.stringContaining('Dropped a malformed event "record" from a'),
    ]);
    expect(servers).toEqual(['a', 'b']);
  },
);

it('without a network, an event reaches the plugins that are loaded here', async () => {
  const received: unknown[] = [];
  const listener = {
    name: 'Ear',
    setup: (mg) => mg.use(network).on(record, (...all) => received.push(all)),
  };
  const server = await createTestServer({ plugins: [listener, { name: 'Mouth', setup() {} }] });
  const publish = () =>
    server.minigame('Mouth').use(network).publish(record, { name: 'Ann', seconds: 1 });
  publish();
  await server.advance({ ticks: 1 });
  await server.engine.unregisterPlugin('Ear');
  publish();
  await server.advance({ ticks: 1 });
  expect(received).toEqual([[{ name: 'Ann', seconds: 1 }, { server: 'local' }]]);
});
