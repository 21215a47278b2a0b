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

/** Listens on behalf of rules. All that is set up through it ends with them. */
export interface WatchContext {
  /** The plugin whose rules they are. */
  readonly mg: Minigame;
  /** @internal */
  readonly engine: FeatureContext;
  /** Whether they are a game's own, or stand alone. */
  readonly inGame: boolean;
  /** For delays, repeats and clean-ups. */
  readonly scope: Scope;
  /** For a game's rules, the events of that game. For others, those of every plugin. */
  on<N extends EventName>(
    name: N,
    listener: (event: Events[N]) => unknown,
    priority?: Priority,
  ): Cancel;
  /** What `start` gives is made once for the file's rules, and ends with the last that asked. */
  share<T>(start: (context: WatchContext) => T): T;
}

/** What a trigger is given for one rule. */
export interface Watch<E> extends WatchContext {
  /** A game's rule ignores what happens outside its rounds. */
  readonly fire: (subject: E, details?: Details) => void;
}
