import type { ChildScope, Scope } from '@arenakit/core';
import type { RuleEnvironment } from './environment.js';
import type { WatchContext } from './watch.js';

/** A value that `WatchContext.share` has made, and the number of scopes that still use it. */
interface SharedValue {
  readonly value: unknown;
  readonly scope: ChildScope;
  users: number;
}

/** Creates the `WatchContext` objects of one file, and keeps the values that they share. */
export class WatchContextFactory {
  readonly #environment: RuleEnvironment;
  readonly #shared = new Map<unknown, SharedValue>();

  constructor(environment: RuleEnvironment) {
    this.#environment = environment;
  }

  /** Everything that is set up through the returned context ends when `scope` closes. */
  create(scope: Scope): WatchContext {
    const { mg, engine, inGame } = this.#environment;
    return {
      mg,
      engine,
      inGame,
      scope,
      on(name, listener, priority) {
        if (inGame) return scope.on(name, listener, priority);
        return scope.onClose(engine.everyGame.on(name, listener, priority));
      },
      share: (start) => this.#share(scope, start),
    };
  }

  #share<T>(user: Scope, start: (context: WatchContext) => T): T {
    const shared = this.#shared.get(start) ?? this.#start(start);
    shared.users++;
    user.onClose(() => {
      if (--shared.users > 0) return;
      this.#shared.delete(start);
      shared.scope.close();
    });
    return shared.value as T;
  }

  #start(start: (context: WatchContext) => unknown): SharedValue {
    const scope = this.#environment.scope.child();
    const shared = { scope, value: start(this.create(scope)), users: 0 };
    this.#shared.set(start, shared);
    return shared;
  }
}
