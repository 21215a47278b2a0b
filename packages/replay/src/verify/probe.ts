import { AsyncLocalStorage } from 'node:async_hooks';
import { fileURLToPath } from 'node:url';

/** What a recording cannot hold, where it lives, and what to use in its place. */
const SOURCES: readonly [name: string, owner: object, key: string, advice: string][] = [
  ['Math.random', Math, 'random', 'Use round.random.'],
  ['Date.now', Date, 'now', 'Use round.time.'],
  ['Date', globalThis, 'Date', 'Use round.time.'],
  ['performance.now', performance, 'now', 'Use round.time.'],
  ['setTimeout', globalThis, 'setTimeout', 'Use round.delay.'],
  ['setInterval', globalThis, 'setInterval', 'Use round.repeat.'],
  ['fetch', globalThis, 'fetch', "The network's answers are not recorded."],
];

type Callable = (...args: unknown[]) => unknown;

/** The globals are the whole process's, so probes take turns. */
let turn: Promise<unknown> = Promise.resolve();

/** Undefined for Node and for libraries, which use these for ends of their own. */
function callerOf(trap: Callable): string | undefined {
  const trace: { stack?: string } = {};
  Error.captureStackTrace(trace, trap);
  const [, place] = /\n\s+at (?:.*? \()?(.+:\d+):\d+\)?/.exec(trace.stack ?? '') ?? [];
  if (!place || place.startsWith('node:') || place.includes('node_modules')) return undefined;
  return place.startsWith('file:') ? fileURLToPath(place) : place;
}

async function probeNow(run: () => Promise<unknown>): Promise<string[]> {
  const probed = new AsyncLocalStorage<true>();
  const found = new Map<string, string>();
  const restores = SOURCES.map(([name, owner, key, advice]) => {
    const original = Reflect.get(owner, key) as Callable;
    const report = (trap: unknown): void => {
      const place = probed.getStore() && !found.has(name) && callerOf(trap as Callable);
      if (place) found.set(name, `The game calls ${name}, at ${place}. ${advice}`);
    };
    function apply(target: Callable, self: unknown, args: unknown[]): unknown {
      report(apply);
      return Reflect.apply(target, self, args);
    }
    function construct(target: Callable, args: unknown[], kind: CallableFunction): object {
      if (args.length === 0) report(construct);
      return Reflect.construct(target, args, kind) as object;
    }
    Reflect.set(owner, key, new Proxy(original, { apply, construct }));
    return () => Reflect.set(owner, key, original);
  });
  try {
    await probed.run(true, run);
  } finally {
    for (const restore of restores) restore();
    probed.disable();
  }
  return [...found.values()];
}

/** Says where the code that `run` sets off asks the clock, the network or `Math.random`. */
export function probe(run: () => Promise<unknown>): Promise<string[]> {
  const done = turn.then(() => probeNow(run));
  turn = done.catch(() => undefined);
  return done;
}
