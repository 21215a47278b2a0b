import { createCertificate } from '@arenakit/test-support/certificate';
import { cluster, sharedRedis, until } from '@arenakit/test-support/cluster';
import { PASSWORD, redisServer, startRedis } from '@arenakit/test-support/redis';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { describe, expect, it, onTestFinished } from 'vitest';
import { RedisConnection } from './redis-connection.js';

const LOGIN = `:${encodeURIComponent(PASSWORD)}@`;

async function open(url) {
  const connection = await RedisConnection.open(url);
  onTestFinished(() => connection.close());
  return connection;
}

/** Passes each connection of the server on to the port that `target` returns. */
async function forward(create, target) {
  const server = create((near) => {
    const far = connect(target(near), '127.0.0.1');
    near.on('error', () => far.destroy()).pipe(far);
    far.on('error', () => near.destroy()).pipe(near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

describe.skipIf(!redisServer)('a connection to Redis', () => {
  const redis = sharedRedis();

  it('moves its commands and its subscription to the new primary after a failover', async () => {
    const old = await startRedis();
    onTestFinished(() => old.stop());
    let primary = old;
    const port = await forward(createServer, () => primary.port);
    const connection = await open(`redis://${LOGIN}127.0.0.1:${port}`);
    await connection.listen('all');
    primary = redis();
    await old.createNetwork().ask((client) => client.replicaof('127.0.0.1', primary.port));

    const write = () => connection.commands.eval("return redis.call('SET', KEYS[1], 1)", 1, 'key');
    await expect(write()).rejects.toThrow('READONLY');
    await until(write);
    await until(async () => {
      await connection.listen('all');
      expect(await connection.commands.publish(`${connection.prefix}all`, '')).toBe(1);
    });
  });

  it('names its host in TLS, and checks the certificate unless told not to', async () => {
    const { keyFile, certFile, remove } = createCertificate('DNS:localhost,IP:127.0.0.1');
    onTestFinished(remove);
    const names = new Set();
    const credentials = { key: readFileSync(keyFile), cert: readFileSync(certFile) };
    const port = await forward(
      (onSocket) => createTlsServer(credentials, onSocket),
      ({ servername }) => (names.add(servername), redis().port),
    );
    const url = (host, query = '') => `rediss://${LOGIN}${host}:${port}/0${query}`;

    await open(url('localhost', `?ssl-ca=${certFile}`));
    await open(url('127.0.0.1', `?ssl-ca=${certFile}`));
    await open(url('localhost', '?ssl=encrypt-only'));
    expect([...names]).toEqual(['localhost', false]);
    await expect(open(url('127.0.0.1'))).rejects.toThrow('self-signed certificate');
    const plain = url('localhost', `?ssl-ca=${certFile}`).replace('rediss', 'redis');
    await expect(open(plain)).rejects.toThrow('must begin with rediss://');
  });

  it('needs no more than the ACL in the manual', async () => {
    const manual = readFileSync(new URL('../../../../docs/network.md', import.meta.url), 'utf8');
    const rules = /^ACL SETUSER (.*)$/m.exec(manual)[1].split(' ');
    redis().createNetwork();
    const net = cluster(redis());
    await net.ask((client) => client.call('ACL', 'SETUSER', ...rules));
    const url = net.url.replace(LOGIN, 'arenakit:PASSWORD@');
    const { a, b } = await net.startAll({ a: { url }, b: { url } });
    await b.mg.join(await b.connect('Ann'), 'pit');
    b.mg.defineArena('cave', { world: 'world', x: 900, y: 65, z: 0 });
    await b.advance(1);
    await until(() => expect(a.listed()).toContain('cave@b'));
    await a.node.refresh();
    await b.node.close();
    const denied = await net.ask((client) => client.call('ACL', 'LOG'));
    expect(denied.filter((entry) => !JSON.stringify(entry).includes('"client|'))).toEqual([]);
  });
});
