import type {
  Cancel,
  ChildScope,
  EventName,
  Events,
  FeatureContext,
  Minigame,
  Priority,
  Scope,
} from '@arenakit/core';
import type { Rulebook } from './rulebook.js';
import type { Details } from './situation.js';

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

export interface Shared {
  readonly value: unknown;
  readonly scope: ChildScope;
  users: number;
}

function share<T>(book: Rulebook, user: Scope, start: (context: WatchContext) => T): T {
  let shared = book.shared.get(start);
  if (!shared) {
    const scope = book.scope.child();
    shared = { scope, value: start(contextOf(book, scope)), users: 0 };
    book.shared.set(start, shared);
  }
  const held = shared;
  held.users++;
  user.onClose(() => {
    if (--held.users > 0) return;
    book.shared.delete(start);
    held.scope.close();
  });
  return held.value as T;
}

export function contextOf(book: Rulebook, scope: Scope): WatchContext {
  const { mg, engine } = book;
  const { inGame } = book.file;
  return {
    mg,
    engine,
    inGame,
    scope,
    on(name, listener, priority) {
      if (inGame) return scope.on(name, listener, priority);
      return scope.onClose(engine.everyGame.on(name, listener, priority));
    },
    share: (start) => share(book, scope, start),
  };
}
