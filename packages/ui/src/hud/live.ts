import { assertFunction } from '@arenakit/base';
import { toTicks } from '@arenakit/core/internal';
import type { Audience, Viewer } from '../viewers/audience.js';
import type { UiContext } from '../viewers/context.js';
import type { LinkedScope, Scoped } from '../viewers/linked-scope.js';

/** The options of a sidebar or a boss bar. */
export interface LiveOptions extends Scoped {
  /** The seconds between refreshes. The default is 1. With `Infinity`, only `refresh` redraws. */
  readonly every?: number;
}

/** A sidebar or a boss bar on players' screens, which a function redraws. */
export interface Live {
  /** Becomes false when it is closed, when its scope ends, or when its last viewer leaves. */
  readonly open: boolean;
  /** Redraws now, without waiting for the interval. */
  refresh(): void;
  close(): void;
}

interface ShowLiveOptions extends LiveOptions {
  /** Its name in the log, such as `A sidebar`. */
  readonly what: string;
  readonly render: unknown;
  /** Returns the function that draws for this viewer. */
  readonly begin: (viewer: Viewer, viewerScope: LinkedScope) => () => void;
}

/**
 * Shows something to an audience and keeps redrawing it. An error in the first drawing is thrown to
 * the caller. Later errors are logged, but only the first of several in a row.
 */
export function showLive(
  context: UiContext,
  audience: Audience,
  { what, render, begin, every = 1, scope }: ShowLiveOptions,
): { live: Live; lifetime: LinkedScope } {
  assertFunction(render, `What draws ${what.toLowerCase()}`);
  if (every !== Infinity) toTicks(every, `${what}'s interval`);
  const draws = new Set<() => void>();
  const lifetime = context.forEachViewer(audience, scope, (viewer, viewerScope) => {
    const draw = begin(viewer, viewerScope);
    const redraw = logErrorsOnce(context, what, draw);
    draws.add(redraw);
    viewerScope.onClose(() => draws.delete(redraw));
    draw();
  });
  const refresh = (): void => draws.forEach((redraw) => redraw());
  if (every !== Infinity) context.repeat(lifetime, every, refresh);
  const live = {
    get open() {
      return lifetime.open;
    },
    refresh,
    close: lifetime.close,
  };
  return { live, lifetime };
}

export function logErrorsOnce(context: UiContext, what: string, draw: () => void): () => void {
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
