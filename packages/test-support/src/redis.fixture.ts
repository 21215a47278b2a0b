import { Redis } from 'ioredis';
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { installed } from './installed.fixture.js';

export const redisServer = installed('redis-server', 'the network tests');
export const PASSWORD = 'p@ss/w0rd#%?';

/** Starts a Redis server on the loopback address, with its own port and a password. It saves nothing. */
export async function startRedis() {
  const probe = createServer();
  await once(probe.listen(0, '127.0.0.1'), 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  let child: ChildProcess;
  let databases = 0;
  const kill = () => child.kill('SIGKILL');

  async function start(): Promise<void> {
    const settings = { bind: '127.0.0.1', port, save: '', requirepass: PASSWORD, databases: 100 };
    const flags = Object.entries(settings).flatMap(([key, value]) => [`--${key}`, String(value)]);
    if (!redisServer) throw new Error('redis-server is not installed.');
    child = spawn(redisServer, flags, { cwd: tmpdir(), stdio: ['ignore', 'pipe', 'ignore'] });
    process.once('exit', kill);
    let log = '';
    await new Promise<void>((resolve, reject) => {
      child.stdout?.on('data', (text) => (log += text).includes('Ready to accept') && resolve());
      child.once('exit', () => reject(new Error(`Redis did not start:\n${log}`)));
    });
  }

  await start();
  return {
    port,
    start,
    async stop(): Promise<void> {
      process.off('exit', kill);
      if (kill()) await once(child, 'exit');
    },
    /** Creates an empty network. `ask` runs commands in the network's database. */
    createNetwork() {
      const database = databases++;
      const url = `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/${database}`;
      async function ask<T>(run: (redis: Redis) => Promise<T>): Promise<T> {
        const redis = new Redis(url);
        return run(redis).finally(() => redis.disconnect());
      }
      return { url, prefix: `arenakit:${database}:`, ask };
    },
  };
}

export type TestRedis = Awaited<ReturnType<typeof startRedis>>;
