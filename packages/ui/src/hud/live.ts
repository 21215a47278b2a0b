import { assertFunction } from '@arenakit/base';
import { toTicks } from '@arenakit/core/internal';
import type { Audience, Viewer } from '../viewers/audience.js';
import type { Context } from '../viewers/context.js';
import type { Lifetime, Scoped } from '../viewers/lifetime.js';

/** For a sidebar or a boss bar. */
export interface LiveOptions extends Scoped {
  /** Seconds between refreshes. The default is 1, and with `Infinity` only `refresh` does it. */
  readonly every?: number;
}

/** Something on players' screens that is drawn anew from a function. */
export interface Live {
  /** False once it is closed, its scope has ended, or its last viewer has gone. */
  readonly open: boolean;
  /** Now, without waiting for the interval. */
  refresh(): void;
  close(): void;
}

interface Showing extends LiveOptions {
  /** For the log: `A sidebar`. */
  readonly what: string;
  readonly render: unknown;
  /** Gives the function that draws for this viewer. */
  readonly begin: (viewer: Viewer, stay: Lifetime) => () => void;
}

/** A fault in the first drawing is the caller's to see. Later ones are logged, once in a row. */
export function showLive(
  context: Context,
  audience: Audience,
  { what, render, begin, every = 1, scope }: Showing,
): { live: Live; life: Lifetime } {
  assertFunction(render, `What draws ${what.toLowerCase()}`);
  if (every !== Infinity) toTicks(every, `${what}'s interval`);
  const draws = new Set<() => void>();
  const life = context.attend(audience, scope, (viewer, stay) => {
    const draw = begin(viewer, stay);
    const redraw = withoutRepeatedFaults(context, what, draw);
    draws.add(redraw);
    stay.onClose(() => draws.delete(redraw));
    draw();
  });
  const refresh = (): void => draws.forEach((redraw) => redraw());
  if (every !== Infinity) context.repeat(life, every, refresh);
  const live = {
    get open() {
      return life.open;
    },
    refresh,
    close: life.close,
  };
  return { live, life };
}

export function withoutRepeatedFaults(
  context: Context,
  what: string,
  draw: () => void,
): () => void {
  let failing = false;
  return () =>
    context.attempt(what, () => {
      try {
        draw();
        failing = false;
      } catch (error) {
        if (failing) return;
        failing = true;
        throw error;
      }
    });
}
