import type {
  Cancel,
  EventName,
  Events,
  FeatureContext,
  Minigame,
  Priority,
  Scope,
} from '@arenakit/core';
import type { Details } from './details.js';

/**
 * Lets a trigger listen to events for rules. Everything that is set up through it ends when those
 * rules stop.
 */
export interface WatchContext {
  /** The plugin that the rules belong to. */
  readonly mg: Minigame;
  /** @internal */
  readonly engine: FeatureContext;
  /** True for a game's own rules, and false for standalone rules. */
  readonly inGame: boolean;
  /** The scope for delays, repeats and clean-ups. */
  readonly scope: Scope;
  /**
   * Listens to an event. A game's rules get the events of that game, and standalone rules get the
   * events of every plugin.
   */
  on<N extends EventName>(
    name: N,
    listener: (event: Events[N]) => unknown,
    priority?: Priority,
  ): Cancel;
  /**
   * Returns a value that the rules of one file share. `start` runs once to create the value. Its
   * context ends when the last rule that uses the value stops.
   */
  share<T>(start: (context: WatchContext) => T): T;
}

/** The context that a trigger's `listen` receives for one rule. */
export interface Watch<E> extends WatchContext {
  /** Fires the rule for a subject. A game's rule ignores a firing from outside its own rounds. */
  readonly fire: (subject: E, details?: Details) => void;
}
