import { openPacketClient, until } from '@arenakit/test-support/java-clients';
import { startProxy } from '@arenakit/test-support/java-proxy';
import { createHeadlessHost } from '@arenakit/headless';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo } from 'node:net';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { addressGroup } from './addresses.js';
import { ConnectionAcceptor } from './connection-acceptor.js';
import { JavaHostLog } from './java-host-log.js';
import { startJavaFixture } from './java-server.fixture.js';
import { LoginRateLimiter } from './login/address-limiter.js';
import { readOptions } from './options.js';

async function logIn(port: number, name: string) {
  const wire = openPacketClient(port, name);
  await until(() => expect(wire.names).toContain('update_health'));
  return wire;
}

/** Starts a server behind a proxy, which says that all players come from one address. */
async function behindProxy(options = {}) {
  const fixture = await startJavaFixture({ proxy: 'bungeecord', proxySecret: 's', ...options });
  const { port } = await startProxy({
    forwarding: 'bungeecord',
    secret: 's',
    servers: { game: fixture.server.port },
    editHandshake: (text) => text.replace(/203\.0\.113\.\d+/, '203.0.113.1'),
  });
  return { fixture, port };
}

describe('a name that is in use', () => {
  it('goes to the new login if the old link is dead, and its place in a round is kept', async () => {
    const fixture = await startJavaFixture({ limits: { probeSeconds: 0.05 } });
    const { mg, round } = await fixture.arena({ rejoinTime: 60 });
    const [old, before] = await fixture.packetClient('Ann');
    await mg.join(before, 'pit');
    old.client.socket.cork();
    await logIn(fixture.server.port, 'Ann');
    expect(before.online).toBe(false);
    expect(round.players.map(({ body }) => body)).toEqual([fixture.host.getPlayer('Ann')]);
    old.client.socket.destroy();
  });

  it('stays with a live player in offline mode, however often others ask for it', async () => {
    const fixture = await startJavaFixture();
    const [, ann] = await fixture.packetClient('Ann', { waitForChunks: false });
    const others = ['Ann', 'ANN'].map((name) => openPacketClient(fixture.server.port, name));
    for (const { ended } of others) expect(await ended).toContain('already on this server');
    expect(fixture.host.players).toEqual([ann]);
  });

  it('goes at once to a login with the same verified id', async () => {
    const { port } = await behindProxy({ connectionsPerAddress: 1 });
    const old = await logIn(port, 'Ann');
    await logIn(port, 'Ann');
    expect(await old.ended).toContain('You logged in from another place');
  });
});

describe('plugins', () => {
  it("refuse a login by the player's own address, and kick with a reason", async () => {
    const { fixture, port } = await behindProxy();
    const { mg } = await fixture.arena();
    const ann = await logIn(port, 'Ann');
    mg.on('server:login', (login) => {
      login.reason = `<b>Not from ${login.address}`;
      login.cancel();
    });
    expect(await openPacketClient(port, 'Ann').ended).toContain('<b>Not from 203.0.113.1');
    mg.kick(mg.getPlayer('Ann'), '<red>Bye');
    expect(await ann.ended).toContain('<red>Bye');
  });
});

describe('the limits for each address', () => {
  it('count the address that a proxy forwards', async () => {
    const { fixture, port } = await behindProxy({ connectionsPerAddress: 1, loginsPerMinute: 3 });
    const ann = await logIn(port, 'Ann');
    expect(await openPacketClient(port, 'Bob').ended).toContain('Too many players are connected');
    await ann.disconnect();
    await until(() => expect(fixture.host.players).toEqual([]));
    await logIn(port, 'Bob');
    expect(await openPacketClient(port, 'Cy').ended).toContain('Too many logins');
  });

  it('leave loopback alone', async () => {
    const fixture = await startJavaFixture({ connectionsPerAddress: 1, loginsPerMinute: 1 });
    await Promise.all(['Ann', 'Bob'].map((name) => logIn(fixture.server.port, name)));
    expect(fixture.host.players).toHaveLength(2);
  });

  it('close the sockets of an address that has too many', async () => {
    const log: string[] = [];
    const host = await createHeadlessHost({ log: ({ message }) => log.push(message) });
    const settings = readOptions({ connectionsPerAddress: 1 });
    const acceptor = new ConnectionAcceptor(host, settings, new JavaHostLog(host));
    const server = createServer((socket) =>
      acceptor.accept(Object.defineProperty(socket, 'remoteAddress', { value: '203.0.113.1' })),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const { port } = server.address() as AddressInfo;
    const sockets = Array.from({ length: 19 }, () => connect(port, '127.0.0.1').resume());
    onTestFinished(() => {
      acceptor.close('Done');
      server.close();
    });
    await until(() => expect(sockets.filter(({ closed }) => closed)).toHaveLength(2));
    expect(log).toEqual([expect.stringContaining('raise connectionsPerAddress')]);
  });

  it('let an address log in again as time passes', () => {
    vi.useFakeTimers({ toFake: ['performance'] });
    onTestFinished(() => void vi.useRealTimers());
    const limiter = new LoginRateLimiter({ loginsPerMinute: 2 });
    const tries = (...addresses: string[]) => addresses.map((address) => limiter.take(address));
    expect(tries('2001:db8::1', '2001:db8::2', '2001:db8::3')).toEqual([true, true, false]);
    expect(tries('2001:db8:0:1::1')).toEqual([true]);
    vi.advanceTimersByTime(31_000);
    expect(tries('2001:db8::1', '2001:db8::1')).toEqual([true, false]);
  });

  it.each([
    ['::FFFF:cb00:7107', '203.0.113.7'],
    ['2001:0DB8:0:1:2:3:4:5', '2001:db8:0:1::/64'],
    ['fe80::1%eth0', 'fe80:0:0:0::/64'],
    ['::ffff:127.0.0.9', undefined],
    ['::1', undefined],
    ['example.org', undefined],
  ])('take %s for %s', (address, group) => expect(addressGroup(address)).toBe(group));
});
