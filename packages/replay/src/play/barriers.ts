import type { ReplayHooks } from '@arenakit/core';

/** Holds back a round's joins and its reset until the recording says that they happened. */
export class ReplayBarriers implements ReplayHooks {
  readonly #saves: { player: string | undefined; finish: (fault?: string) => void }[] = [];
  #reopen: (() => void) | undefined;
  #joining = false;
  #mayReopen = false;
  #open = false;
  readonly #onJoinAttempt: () => void;

  /**
   * `onJoinAttempt` is called when the plugin tries a join. That is the moment to apply the
   * recorded join.
   */
  constructor(onJoinAttempt: () => void) {
    this.#onJoinAttempt = onJoinAttempt;
  }

  /**
   * Lets one join through. Every other join is refused, because a join that the plugin asks for is
   * in the recording too.
   */
  join(run: () => void): void {
    this.#joining = true;
    try {
      run();
    } finally {
      this.#joining = false;
    }
  }

  finishSave(player: string, fault: string | undefined): void {
    const index = this.#saves.findIndex((save) => save.player === player);
    if (index >= 0) this.#saves.splice(index, 1)[0]?.finish(fault);
  }

  finishRestore(): void {
    const reopen = this.#reopen;
    this.#reopen = undefined;
    this.#mayReopen = true;
    reopen?.();
  }

  /** Releases everything that is held back, and holds nothing back from now on. */
  open(): void {
    this.#open = true;
    for (const { finish } of this.#saves.splice(0)) finish();
    this.finishRestore();
  }

  reserve: Required<ReplayHooks>['reserve'] = (_players, _options, run) => {
    const recorded = this.#joining;
    this.#joining = false;
    if (recorded) return run();
    this.#onJoinAttempt();
    return 'cancelled';
  };

  saved: Required<ReplayHooks>['saved'] = ([first], own, run) => {
    if (this.#open) return run(own);
    return new Promise((resolve) => {
      this.#saves.push({ player: first?.id, finish: (fault) => resolve(run(fault ?? own)) });
    });
  };

  restored(run: () => void): void {
    if (this.#mayReopen) run();
    else this.#reopen = run;
  }

  destroy: Required<ReplayHooks>['destroy'] = (_reason, run) => run();
}
