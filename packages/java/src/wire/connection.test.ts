import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { createHeadlessHost } from '@arenakit/headless';
import { expect, it, onTestFinished, vi } from 'vitest';
import { LIMITS } from '../limits.js';
import { transfer } from '../login/transfer.js';
import { JavaHostLog } from '../java-host-log.js';
import { Connection } from './connection.js';

/** Connects a lagging client, which neither reads nor closes. It also switches to virtual time. */
async function laggingClient() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const client = connect({ host: '127.0.0.1', port: server.address().port, allowHalfOpen: true });
  const [socket] = await once(server, 'connection');
  const connection = new Connection(socket, LIMITS, new JavaHostLog(await createHeadlessHost()));
  connection.expect('play', {});
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => {
    vi.useRealTimers();
    for (const end of [client, socket]) end.destroy();
    server.close();
  });
  return { client, socket, connection };
}

it('cuts off a kicked client after a second', async () => {
  const { socket, connection } = await laggingClient();
  connection.kick('Bye');
  vi.advanceTimersByTime(999);
  expect(socket.destroyed).toBe(false);
  vi.advanceTimersByTime(1);
  expect(socket.destroyed).toBe(true);
});

it('gives a transferred client 15 seconds to read its ticket, and frees its place at once', async () => {
  const { client, socket, connection } = await laggingClient();
  connection.onEnd = vi.fn();
  transfer(connection, { host: '127.0.0.1', port: 25_566 }, 'admit one');
  expect(connection.onEnd).toHaveBeenCalledExactlyOnceWith(undefined);

  vi.advanceTimersByTime(14_999);
  expect(socket.destroyed).toBe(false);
  const [bytes] = await once(client, 'data');
  expect(bytes.toString()).toMatch(/admit one[^]*127\.0\.0\.1/);
  vi.advanceTimersByTime(1);
  expect(socket.destroyed).toBe(true);
});
