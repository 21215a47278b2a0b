import { expect, it } from 'vitest';
import { Client, createHeadlessHost, HeadlessPlayer } from './index.js';
import { PLAYER_METHODS } from './interceptors.js';

/** Returns an interceptor that adds each input to `seen`. */
function logTo(seen) {
  const log = (entry, run) => {
    seen.push(entry);
    return run();
  };
  return {
    tick: (run) => log('tick', run),
    connect: (player, run) => log(`connect ${player.name}`, run),
    disconnect: (player, run) => log(`disconnect ${player.name}`, run),
    call: ({ on, method, args }, run) => log([`${on}.${method}`, ...args], run),
  };
}

async function open() {
  const host = await createHeadlessHost();
  const ann = new HeadlessPlayer(host, { name: 'Ann' });
  return { host, ann, client: new Client(ann) };
}

it('passes on each input with the arguments as they were given, and its result', async () => {
  const { host, ann, client } = await open();
  const seen = [];
  host.interceptors.register(logTo(seen));

  host.connect(ann);
  expect(ann.give({ type: 'iron_sword', count: 40 })).toBe(4);
  expect(client.drop(0)).toBe(true);
  host.tick();
  host.disconnect(ann);

  expect(seen).toEqual([
    'connect Ann',
    ['body.give', { type: 'iron_sword', count: 40 }],
    ['client.drop', 0],
    'tick',
    'disconnect Ann',
    ['display.closeMenu'],
  ]);
});

it('intercepts every listed method under its own name, before the method runs', async () => {
  const { host, ann, client } = await open();
  host.interceptors.register({
    ...logTo([]),
    call({ on, method }) {
      throw new Error(`Intercepted ${on}.${method}.`);
    },
  });
  const targets = { client, display: ann.display, body: ann };
  for (const [on, methods] of Object.entries(PLAYER_METHODS)) {
    for (const method of methods) {
      expect(() => targets[on][method]({}, {})).toThrow(`Intercepted ${on}.${method}.`);
    }
  }
});

it('cancels one registration, and keeps the others', async () => {
  const { host } = await open();
  const first = [];
  const second = [];
  const cancelFirst = host.interceptors.register(logTo(first));
  host.interceptors.register(logTo(second));

  host.tick();
  cancelFirst();
  host.tick();

  expect(first).toEqual(['tick']);
  expect(second).toEqual(['tick', 'tick']);
  expect(host.ticks).toBe(2);
});
