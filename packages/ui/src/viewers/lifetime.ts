import { show } from '@arenakit/base';
import { InvalidArgumentError, type Cancel } from '@arenakit/core';

/** What things can end with: a stage's scope, a round's play, a player's stay in it, or the plugin. */
export interface ScopeLike {
  /** The returned function runs the clean-up early. */
  onClose(cleanup: () => void): Cancel;
}

/** Options of something that ends with its plugin, or sooner. */
export interface Scoped {
  /** It also ends with this. */
  readonly scope?: ScopeLike | undefined;
}

/** Lasts until it is closed or the first of its owners ends, and then lets go of them all. */
export class Lifetime implements ScopeLike {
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
