import { show } from '@arenakit/base';
import { InvalidArgumentError, type Cancel } from '@arenakit/core';

/**
 * Anything that ends and then runs clean-ups: a stage's scope, a round's current play, a player's
 * membership of a round, or the plugin.
 */
export interface ScopeLike {
  /** Registers a clean-up. The returned function runs the clean-up early. */
  onClose(cleanup: () => void): Cancel;
}

/** The options of something that ends when its plugin unloads, or sooner. */
export interface Scoped {
  /** It also ends when this scope ends. */
  readonly scope?: ScopeLike | undefined;
}

/**
 * A scope that ends when it is closed, or when any of its owners ends. It then removes its
 * clean-ups from all of the owners.
 */
export class LinkedScope implements ScopeLike {
  #cleanups: Set<Cancel> | undefined = new Set();

  constructor(...owners: readonly (ScopeLike | undefined)[]) {
    const wrong = owners.findIndex((each) => each !== undefined && !('onClose' in Object(each)));
    if (wrong >= 0) {
      throw new InvalidArgumentError(
        `A scope is a stage's, a round, an MGPlayer or the plugin, not ${show(owners[wrong])}.`,
      );
    }
    for (const owner of owners) if (owner && this.open) this.onClose(owner.onClose(this.close));
  }

  get open(): boolean {
    return this.#cleanups !== undefined;
  }

  onClose(cleanup: () => void): Cancel {
    const cleanups = this.#cleanups ?? new Set();
    const cancel = (): void => {
      if (cleanups.delete(cancel)) cleanup();
    };
    cleanups.add(cancel);
    if (!this.open) cancel();
    return cancel;
  }

  readonly close = (): void => {
    const cleanups = [...(this.#cleanups ?? [])];
    this.#cleanups = undefined;
    for (const cleanup of cleanups.reverse()) cleanup();
  };
}
