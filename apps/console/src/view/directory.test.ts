import { expect, it, onTestFinished } from 'vitest';
import { cluster, sharedRedis, until } from '../../../../packages/network/src/cluster.fixture.js';
import { redisServer } from '../../../../packages/network/src/redis.fixture.js';
import { Directory } from './directory.js';

const redis = sharedRedis();

it.skipIf(!redisServer)(
  "lists other servers' rounds by name, for as long as they are up",
  async () => {
    const { a, b } = await cluster(redis()).startAll({ a: {}, b: { arenas: ['Pit', 'Ice'] } });
    const directory = new Directory(a.server.engine);
    onTestFinished(() => directory.close());
    const rows = (interest = {}) =>
      directory.list(interest).rows.map(({ name, players, remote }) => [name, players, remote]);
    expect(rows().sort()).toEqual([
      ['Ice@b', 0, true],
      ['Pit', 0, undefined],
      ['Pit@b', 0, true],
    ]);
    expect(rows({ search: 't@b' })).toEqual([['Pit@b', 0, true]]);

    expect(rows({ inUse: true })).toEqual([]);
    await b.mg.join(await b.connect('Bob'), 'ice');
    await until(() => expect(rows({ inUse: true })).toEqual([['Ice@b', 1, true]]));
    await b.node.close();
    await until(() => expect(directory.list({ inUse: true }).matches).toBe(0));
  },
);
