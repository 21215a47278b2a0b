import { queue } from 'arenakit/match';
import { network } from 'arenakit/network';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { cluster, sharedRedis, SIGN, until } from '@arenakit/test-support/cluster';
import { joinNetwork } from '../join.js';
import { PASSWORD, redisServer, startRedis } from '@arenakit/test-support/redis';

const redis = sharedRedis();

describe.skipIf(!redisServer)('the directory', () => {
  it("shows every server's rounds in the list, in the menu and on signs", async () => {
    const { a, b } = await cluster(redis()).startAll({ a: {}, b: { arenas: ['Pit', 'Ice'] } });
    const ann = await a.server.connect('Ann', { permissions: ['*'] });
    await ann.writeSign(SIGN, ['[Game]', 'status', 'nowhere@b']);
    await ann.writeSign(SIGN, ['[Game]', 'status', 'Ice@B']);
    const names = { ...SIGN, x: 1 };
    a.mg.lobby.addSign(names, { arena: 'ice', type: 'players' });
    expect(a.sign()).toEqual(['Ice@b', '0/4', 'WAITING', '']);

    await b.mg.join(await b.connect('Bob'), 'ice');
    await until(() => expect(a.sign()[1]).toBe('1/4'));
    expect(a.server.world('world').getSign(names)[0]).toBe('Bob');
    await ann.command('/game list');
    expect(ann.messages).toEqual([
      'Line 3 must name an arena, and there is none called "nowhere@b".',
      'Lobby sign for Ice@b created.',
      'Pit@a WAITING 0/4',
      'Ice@b WAITING 1/4',
      'Pit@b WAITING 0/4',
    ]);
    await ann.command('/game menu');
    expect(JSON.stringify(ann.menu)).toMatch(/Pit@a.*Ice@b.*Pit@b/);

    b.mg.getArenaFactory('ice').setDisplayName('Glacier');
    await until(() => expect(a.sign()[0]).toBe('Glacier@b'));
    await b.server.engine.unregisterPlugin('Game');
    await until(() => expect(a.sign()).toEqual(['ice@b', '', 'OFFLINE', '']));
  });

  it('publishes only changes, and a timer runs on without any', async () => {
    const net = cluster(redis());
    const { a, b } = await net.startAll({ a: {}, b: { arenas: ['Pit', 'Ice'] } });
    a.mg.lobby.addSign(SIGN, { arena: 'pit@b' });
    await net.ask(async (client) => {
      const received: string[] = [];
      client.on('message', (_, text) =>
        received.push(...JSON.parse(text).body.set.map(({ round }) => round)),
      );
      await client.subscribe(`${net.prefix}all`);
      // Only the date is set by the test. Timers stay real.
      vi.setSystemTime(Date.now());
      onTestFinished(() => void vi.useRealTimers());
      b.mg.createRound('pit').start();
      await until(() => expect(a.sign()).toEqual(['Pit@b', '0/4', 'PLAYING', '1:00']));
      vi.setSystemTime(Date.now() + 1000);
      await b.advance(1);
      b.mg.config.set({ teamDamage: false });
      await until(async () => {
        await a.advance(0.5);
        expect(a.sign()[3]).toBe('0:59');
      });
      expect(received).toEqual(['pit']);
      // Changes are published in order, so a needless one would arrive before this one.
      b.mg.getArenaFactory('ice').setDisplayName('Glacier');
      await until(() => expect(received).toContain('ice'));
      expect(received).toEqual(['pit', 'ice']);
    });
  });

  it('mends a change that it never heard of', async () => {
    const net = cluster(redis());
    const { a, b } = await net.startAll({ a: {}, b: {} });
    const bob = await b.connect('Bob');
    await net.ask((client) => client.call('CLIENT', 'KILL', 'TYPE', 'pubsub'));
    await b.mg.join(bob, 'pit');
    await until(() => expect(a.entry('pit@b').players).toBe(1));
  });

  it('drops and logs what is malformed, and goes on', async () => {
    const net = cluster(redis());
    const { a, b } = await net.startAll({ a: {}, b: {} });
    const from = { format: 1, name: 'b', run: 'x' };
    const bad = [
      { ...from, body: { type: 'reserve', id: 1 } },
      { ...from, format: 2, body: { type: 'goodbye' } },
    ];
    await net.ask(async (client) => {
      for (const text of ['{nope', 'null', ...bad.map((one) => JSON.stringify(one))]) {
        await client.publish(`${net.prefix}all`, text);
      }
    });
    await until(() => expect(a.warnings()).toHaveLength(4));
    expect(a.warnings().every((line) => line.startsWith('Dropped a malformed message: '))).toBe(
      true,
    );
    expect(a.warnings()[2]).toContain('body.id');
    await b.mg.join(await b.connect('Bob'), 'pit');
    await until(() => expect(a.entry('pit@b').players).toBe(1));
  });

  it('lets local rounds play on without Redis, and rebuilds itself when that returns empty', async () => {
    const own = await startRedis();
    onTestFinished(() => own.stop());
    const net = cluster(own);
    const { a, b } = await net.startAll({ a: {}, b: {} });
    a.mg.lobby.addSign(SIGN, { arena: 'pit@b' });
    const ann = await a.connect('Ann');
    const bob = await a.connect('Bob');
    await (await a.connect('Cy')).command('/game join pit@b');
    await net.follow('Cy');
    b.mg.getRound('pit').start();

    await own.stop();
    await until(() => expect(a.sign()).toEqual(['Pit@b', '', 'OFFLINE', '']));
    await ann.clickBlock(SIGN);
    await ann.command('/game join pit@b');
    const down = 'The network is down, so only rounds on this server can be joined now.';
    expect(ann.messages).toEqual([down, down]);
    await bob.command('/game join');
    expect(a.inRound()).toEqual(['Bob']);
    // A server that was publishing when Redis went also reports that write, once.
    function expectOneWarningOfTheLoss(server) {
      const failedWrites = server.warnings().filter((line) => line.startsWith('Could not publish'));
      expect(failedWrites.length).toBeLessThanOrEqual(1);
      expect(server.warnings().filter((line) => !failedWrites.includes(line))).toEqual([
        expect.stringContaining('Lost the network: Redis at redis://127.0.0.1:'),
      ]);
    }
    await until(() => expectOneWarningOfTheLoss(b));
    b.mg.getRound('pit').end({ winners: b.mg.getRound('pit').players });
    await b.advance(2);
    const cy = await net.follow('Cy');

    await own.start();
    await until(() => expect([a.sign()[2], b.entry('pit@a').players]).toEqual(['WAITING', 1]));
    await until(() => expect(a.gameStats.get(cy, 'wins')).toBe(1));
    expect(await a.mg.use(queue).join(ann, 'pit@b')).toMatchObject({ ok: true, sent: true });
    expectOneWarningOfTheLoss(a);
  });
});

describe.skipIf(!redisServer)('joining a network', () => {
  it('refuses a name that is in use, and gives it out again once it is free', async () => {
    const net = cluster(redis());
    const first = await net.start('a', { heartbeatSeconds: 5 });
    await expect(net.start('A', { heartbeatSeconds: 0.01 })).rejects.toThrow(
      'another server is named "a"',
    );
    await first.node.close();
    await net.start('a');
    await expect(net.start('a@b')).rejects.toThrow("A server's name has");
  });

  it('refuses one whose servers are in the other online mode', async () => {
    const net = cluster(redis());
    await net.start('a', { heartbeatSeconds: 5 });
    await expect(
      net.start('b', { heartbeatSeconds: 0.01, gateway: { onlineMode: true } }),
    ).rejects.toThrow('a is in offline mode and this server in online mode');
  });

  it('works with a release that adds fields, and names one of another format', async () => {
    const net = cluster(redis());
    const a = await net.start('a');
    const servers = `${net.prefix}servers`;
    const all = `${net.prefix}all`;
    const entry = (card: object) => `${Date.now() + 600_000} x ${JSON.stringify(card)}`;
    await net.ask(async (client) => {
      const own = JSON.parse((await client.hget(servers, 'a')).replace(/^\S+ \S+ /, ''));
      await client.hset(servers, 'b', entry({ ...own, name: 'b', run: 'x', added: true }));
      await client.hset(servers, 'c', entry({ format: 2, name: 'c' }));
      await until(() => expect(a.mg.use(network).servers).toEqual(['a', 'b']));
      await until(() => expect(a.warnings()).toHaveLength(1));
      await client.publish(all, JSON.stringify({ format: 2, name: 'c', unheardOf: [] }));
      await client.hdel(servers, 'b');
    });
    await until(() => expect(a.mg.use(network).servers).toEqual(['a']));
    const why = "c runs a release of arenakit with network format 2, and this one's has 1.";
    expect(a.warnings()).toEqual([`Leaving a server out of the network: ${why}`]);
    await expect(net.start('d', { heartbeatSeconds: 0.01 })).rejects.toThrow(
      `Cannot join the network: ${why}`,
    );
  });

  it.each([
    ['redis://:secret-word@127.0.0.1:PORT', 'WRONGPASS'],
    [`redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:PORT/999`, 'out of range'],
    ['redis://:secret-word#@127.0.0.1:PORT', 'A Redis URL looks like'],
    ['http://:secret-word@127.0.0.1:PORT', 'A Redis URL looks like'],
  ])('says what is wrong with %s, without the password', async (url, fault) => {
    const joining = joinNetwork({ url: url.replace('PORT', String(redis().port)), name: 'a' });
    const error = await joining.catch((thrown) => thrown);
    expect(error.message).toContain(fault);
    expect([error.stack, error.cause].join()).not.toMatch(/secret-word|w0rd/);
  });

  it('names the package to install', async () => {
    vi.doMock('ioredis', () => Promise.reject(new Error('not installed')));
    onTestFinished(() => vi.doUnmock('ioredis'));
    const { url } = redis().createNetwork();
    await expect(joinNetwork({ url, name: 'a' })).rejects.toThrow('npm install ioredis');
  });
});
