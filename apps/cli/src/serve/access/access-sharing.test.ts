import { joinNetwork } from '@arenakit/network/internal';
import { until } from '@arenakit/test-support/cluster';
import { redisServer, startRedis } from '@arenakit/test-support/redis';
import { defaultFeatures } from 'arenakit';
import { records } from 'arenakit/match';
import { MemoryStorage } from 'arenakit/storage';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { ID, scene } from './access.fixture.js';

describe.skipIf(!redisServer)('servers on one network', () => {
  let redis;
  beforeAll(async () => void (redis = await startRedis()));
  afterAll(() => redis.stop());

  async function start(url: string, name: string, storage = new MemoryStorage()) {
    const node = await joinNetwork({ url, name, statsOf: (mg) => mg.use(records) });
    onTestFinished(() => node.close());
    const options = { namesAreChecked: true, sharedAccess: node.sharedHash('access') };
    const started = await scene(options, {
      storage,
      features: [...defaultFeatures, ...node.features],
    });
    await node.open({ host: name, port: 1, onlineMode: true, maxPlayers: 9, isClient: () => true });
    const stop = () => started.server.stop().then(() => node.close());
    return { ...started, node, storage, stop };
  }

  it('share kicks, bans, the whitelist and what an admin says', async () => {
    const { url } = redis.createNetwork();
    const [a, b] = [await start(url, 'a'), await start(url, 'b')];
    await a.node.refresh();
    const ann = await b.server.connect('Ann');
    const pest = await b.server.connect('Pest', { id: ID.pest });
    await a.type('say <b>Hello');
    expect(await a.type('kick Ann Bye')).toContain('The other servers were asked');
    await a.type('ban Pest');
    await until(() => expect([ann.kickReason, pest.online]).toEqual(['Bye', false]));
    expect(ann.messages).toEqual(['[Admin] <b>Hello']);

    // Only b has seen the id.
    await b.type('whitelist on');
    await until(async () => expect(await a.tryLogin('Bob')).toContain('whitelist'));
    expect(await a.tryLogin('Angel', { id: ID.pest })).toContain('banned');
  });

  it('tell a server that was down of bans and pardons, before anyone can log in', async () => {
    const { url } = redis.createNetwork();
    const b = await start(url, 'b');
    await b.type('ban Ann');
    await b.stop();
    const a = await start(url, 'a');
    await a.type('pardon Ann');
    await a.type('ban Pest');
    await a.stop();
    const { tryLogin } = await start(url, 'b', b.storage);
    expect(await tryLogin('Ann')).toBe('in');
    expect(await tryLogin('Pest')).toContain('banned');
  });

  it('keep bans while Redis is down, and put them back into an empty Redis', async () => {
    const { url } = redis.createNetwork();
    const a = await start(url, 'a');
    await a.type('ban Early');
    await redis.stop();
    await a.type('ban Late');
    await until(() => expect(a.admin.messages.join()).toContain('when the network is back'));
    expect(await a.tryLogin('Late')).toContain('banned');
    await redis.start();
    await until(async () => {
      await a.server.advance({ seconds: 1 });
      expect(a.server.logs.map(({ message }) => message).join()).toMatch(/Cannot share.*again/);
    });
    const b = await start(url, 'b');
    for (const name of ['Early', 'Late']) expect(await b.tryLogin(name)).toContain('banned');
  });
});
