import { definePlugin } from '@arenakit/core';
import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { startConsole } from '../live/console.js';
import { FakePage, openScene, PIT } from '../scene.fixture.js';
import { ViewFeed } from '../view/feed.js';

type Headers = Record<string, string>;

async function statusOf(url: string | URL, headers: Headers = {}): Promise<number | undefined> {
  const [response] = (await once(get(url, { headers }), 'response')) as [IncomingMessage];
  return response.resume().statusCode;
}

function upgradeStatusOf(url: string, headers: Headers = {}): Promise<number | undefined> {
  return new Promise((resolve) => {
    new WebSocket(url, { headers })
      .on('open', () => resolve(101))
      .on('unexpected-response', (_, response) => resolve(response.resume().statusCode));
  });
}

test.each([
  ['a request', statusOf, 200],
  ['a socket', upgradeStatusOf, 101],
])('%s needs the token, a loopback Host and no foreign Origin', async (_, ask, accepted) => {
  const { url, port } = (await openScene()).running;
  const metrics = url.replace('/?', '/metrics?');
  const [bare = '', token] = metrics.split('?token=');
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
  expect(await ask(metrics, { origin: `http://127.0.0.1:${port}` })).toBe(accepted);
  expect(await ask(metrics, { host: 'localhost:1234' })).toBe(accepted);
  expect(await ask(bare, { authorization: `Bearer ${token}` })).toBe(accepted);
  for (const wrong of [bare, `${bare}?token=`, `${metrics}x`]) expect(await ask(wrong)).toBe(401);
  for (const host of ['example.test', 'localhost.example.test']) {
    expect(await ask(metrics, { host })).toBe(403);
  }
  for (const origin of ['http://example.test', 'null', `http://127.0.0.1:${port + 1}`]) {
    expect(await ask(metrics, { origin })).toBe(403);
  }
});

test('consoles share a machine without being told ports, but a port that is asked for must be free', async () => {
  const { options, running } = await openScene();
  const token = 'the-same-at-every-start';
  const first = await startConsole({ ...options, port: undefined, token });
  const second = await startConsole({ ...options, port: undefined });
  onTestFinished(async () => void (await Promise.all([first.close(), second.close()])));
  expect(first.port).not.toBe(second.port);
  expect(first.url).toContain(token);
  expect(second.url.split('=')[1]).not.toBe(running.url.split('=')[1]);
  await expect(startConsole({ ...options, port: running.port })).rejects.toThrow('it is in use');
  await expect(startConsole({ ...options, token: 'short' })).rejects.toThrow('16 to 256');
});

test('a faulty request is answered with its fault', async () => {
  const page = await FakePage.open((await openScene()).running);
  const order = { type: 'bots', round: PIT, count: 1e9 } as const;
  expect(await page.ask({ type: 'order', order })).toContain('order.count');
  expect(await page.ask({ type: 'constructor' } as never)).toContain('type');
  expect((await page.sync()).online).toBe(0);
});

test.each([
  ['is too large', ['x'.repeat(64 * 1024 + 1)], 1009],
  ['is not JSON', ['{'], 1008],
  ['comes too often', Array<string>(200).fill('{"type":"quit"}'), 1008],
])('a page whose message %s is dismissed, and others go on', async (_, messages, code) => {
  const { running } = await openScene();
  const page = await FakePage.open(running);
  const other = await FakePage.open(running);
  for (const message of messages) page.socket.send(message);
  expect((await once(page.socket, 'close'))[0]).toBe(code);
  expect((await other.sync()).round?.name).toBe('Pit');
});

test('only so many pages may be open', async () => {
  const { url } = (await openScene()).running;
  for (let page = 0; page < 32; page++) expect(await upgradeStatusOf(url)).toBe(101);
  expect(await upgradeStatusOf(url)).toBe(503);
});

test('with no page open, nothing listens and no tick is timed', async () => {
  const { running, server, tick, options } = await openScene();
  const { host, engine } = server;
  const listeners = (): number =>
    host.changes.eventNames().reduce((sum, name) => sum + host.changes.listenerCount(name), 0);
  expect(listeners()).toBe(0);
  const cancels: ReturnType<typeof vi.fn>[] = [];
  for (const method of ['on', 'observe'] as const) {
    const subscribe = engine[method].bind(engine) as (...args: unknown[]) => () => void;
    vi.spyOn(engine, method).mockImplementation((...args: unknown[]) => {
      const cancel = vi.fn(subscribe(...args));
      cancels.push(cancel);
      return cancel;
    });
  }

  const page = await FakePage.open(running);
  await page.ask({ type: 'play', round: PIT, name: 'Ann' });
  await tick(20);
  expect((await page.sync()).load).toHaveLength(1);
  page.socket.terminate();
  await vi.waitFor(() => expect(listeners()).toBe(0));
  expect(cancels.length).toBeGreaterThan(0);
  for (const cancel of cancels) expect(cancel).toHaveBeenCalled();
  const clock = vi.spyOn(performance, 'now');
  options.tickTimes?.measure(() => host.tick());
  expect(clock).not.toHaveBeenCalled();
  clock.mockRestore();
});

test('a page that stops reading is sent no more, and catches up when it reads again', async () => {
  const { running, server, tick } = await openScene();
  const page = await FakePage.open(running);
  const mg = server.engine.minigames[0]!;
  const takes = vi.spyOn(ViewFeed.prototype, 'take');
  onTestFinished(() => takes.mockRestore());
  page.socket.pause();
  for (let i = 0; i < 200; i++) {
    for (let n = 0; n < 500; n++) mg.emit('noise' as never, { text: 'x'.repeat(400) } as never);
    await tick();
  }
  // The operating system's buffers take the first few megabytes.
  expect(takes.mock.calls.length).toBeLessThan(150);
  page.socket.resume();
  await vi.waitFor(async () => expect((await page.sync()).tick).toBe(200), { timeout: 20_000 });
});

test('/metrics counts players, rounds and ticks', async () => {
  const odd = definePlugin({ name: 'A "b" \\c', setup() {} });
  const { running, server, tick } = await openScene();
  await server.engine.registerPlugin(odd);
  const scrape = async (): Promise<string[]> => {
    const response = await fetch(running.url.replace('/?', '/metrics?'));
    expect(response.headers.get('content-type')).toContain('text/plain; version=0.0.4');
    // A blank line separates one metric from the next.
    return (await response.text()).replaceAll('\n\n# HELP', '\n# HELP').split('\n');
  };
  await tick(3);
  await scrape();
  await server.minigame('Spleef').join(await server.connect('Ann'), 'pit');
  await tick(7);
  const lines = await scrape();
  expect(lines).toEqual(
    expect.arrayContaining([
      '# TYPE arenakit_ticks_total counter',
      'arenakit_ticks_total 10',
      'arenakit_players{kind="person"} 1',
      'arenakit_rounds{game="Spleef",phase="waiting"} 1',
      'arenakit_round_players{game="Spleef"} 1',
      'arenakit_arenas{game="A \\"b\\" \\\\c"} 0',
      'arenakit_tick_duration_seconds_bucket{le="+Inf"} 7',
      'arenakit_tick_duration_seconds_count 7',
    ]),
  );
  expect(lines.pop()).toBe('');
  for (const line of lines) expect(line).toMatch(/^(# (HELP|TYPE) \w+ .+|\w+(\{.+\})? [\d.e+-]+)$/);
});

test('the port for probes answers under any host name, and never has the page', async () => {
  const failed = [];
  const { running, server } = await openScene(undefined, {
    probes: { port: 0, address: '127.0.0.1' },
    health: {
      failedChecks: async () => failed,
      failedWrites: () => ({ redis: 2 }),
      queuedWrites: () => ({ plugins: 3 }),
    },
  });
  const ticker = setInterval(() => server.host.tick(), 10);
  onTestFinished(() => clearInterval(ticker));
  const at = (path) => new URL(`http://127.0.0.1:${running.probePort}${path}`);
  const token = new URL(running.url).search;
  expect(await statusOf(at('/ready'), { host: 'game.internal' })).toBe(200);
  expect([await statusOf(at('/metrics')), await statusOf(at(`/${token}`))]).toEqual([401, 404]);
  const metrics = await (await fetch(at(`/metrics${token}`))).text();
  expect(metrics).toContain('arenakit_writes_failed_total{store="redis"} 2');
  expect(metrics).toContain('arenakit_writes_queued{queue="plugins"} 3');

  failed.push('disk');
  const answer = await fetch(at('/ready'));
  expect([answer.status, await answer.text()]).toEqual([503, 'failing: disk\n']);
  expect(await statusOf(at('/health'))).toBe(200);
});

test('/health needs no token, and says whether the game ticks', async () => {
  const { running, server } = await openScene();
  const health = new URL('/health', running.url);
  const ticker = setInterval(() => server.host.tick(), 10);
  expect(await statusOf(health)).toBe(200);
  clearInterval(ticker);
  expect(await statusOf(health)).toBe(503);
  expect(await statusOf(health, { host: 'example.test' })).toBe(403);
});
