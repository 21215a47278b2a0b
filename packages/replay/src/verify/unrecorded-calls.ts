import { AsyncLocalStorage } from 'node:async_hooks';
import { fileURLToPath } from 'node:url';

/** The functions whose results a recording cannot hold, and what to use instead. */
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

/** The whole process shares the globals, so only one search runs at a time. */
let queue: Promise<unknown> = Promise.resolve();

/**
 * Returns the caller's file and line. Returns undefined for Node and for libraries, which call
 * these functions for their own purposes.
 */
function callerOf(trap: Callable): string | undefined {
  const trace: { stack?: string } = {};
  Error.captureStackTrace(trace, trap);
  const [, place] = /\n\s+at (?:.*? \()?(.+:\d+):\d+\)?/.exec(trace.stack ?? '') ?? [];
  if (!place || place.startsWith('node:') || place.includes('node_modules')) return undefined;
  return place.startsWith('file:') ? fileURLToPath(place) : place;
}

async function search(run: () => Promise<unknown>): Promise<string[]> {
  const searching = new AsyncLocalStorage<true>();
  const found = new Map<string, string>();
  const restores = SOURCES.map(([name, owner, key, advice]) => {
    const original = Reflect.get(owner, key) as Callable;
    const report = (trap: unknown): void => {
      const place = searching.getStore() && !found.has(name) && callerOf(trap as Callable);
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
    await searching.run(true, run);
  } finally {
    for (const restore of restores) restore();
    searching.disable();
  }
  return [...found.values()];
}

/**
 * Reports where the code that `run` starts uses the clock, the network or `Math.random`. JavaScript
 * has no hook for these calls, so the globals are wrapped until `run` ends. The wrappers do not
 * change any result.
 */
export function findUnrecordedCalls(run: () => Promise<unknown>): Promise<string[]> {
  const done = queue.then(() => search(run));
  queue = done.catch(() => undefined);
  return done;
}
