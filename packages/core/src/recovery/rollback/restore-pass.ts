import type { HostWorld, Restoration } from '../../contracts/host/host-world.js';
import type { ArenaRollback } from './arena-rollback.js';
import type { Original } from './record.js';

/** How many more logged blocks all rollbacks together may write in this tick. */
export interface LoggedBlockBudget {
  left: number;
}

/**
 * Applies a rollback's records once, in steps. If a part fails, the error is kept and the other
 * parts still run.
 */
export class RestorePass {
  readonly failures: unknown[] = [];
  readonly #parts: (() => Restoration)[] = [];
  readonly #loggedBudget: LoggedBlockBudget;
  #current: Restoration | undefined;

  constructor(rollback: ArenaRollback, world: HostWorld, loggedBudget: LoggedBlockBudget) {
    this.#loggedBudget = loggedBudget;
    for (const { baseline, originals } of rollback.records) {
      if (baseline) this.#parts.push(() => world.restoreRegion(baseline.bounds, baseline.saved));
      if (originals.length > 0) this.#parts.push(() => this.#rewrite(originals, rollback, world));
    }
    this.#parts.push(() => ({
      done: true,
      step() {
        world.clearItems(rollback.arenaKey);
        return 0;
      },
    }));
  }

  get done(): boolean {
    return this.#current === undefined && this.#parts.length === 0;
  }

  /** Restores some blocks, and returns how much of the budget it used. */
  step(budget: number): number {
    let spent = 0;
    while (!this.done && spent < budget) {
      try {
        this.#current ??= this.#parts.shift()?.();
        spent += this.#current?.step(budget - spent) ?? 0;
        if (!this.#current?.done) break;
      } catch (error) {
        this.failures.push(error);
      }
      this.#current = undefined;
    }
    return spent;
  }

  #rewrite(originals: readonly Original[], rollback: ArenaRollback, world: HostWorld): Restoration {
    let next = 0;
    return {
      get done() {
        return next === originals.length;
      },
      step: (budget) => {
        const slice = originals.slice(next, next + Math.min(budget, this.#loggedBudget.left));
        next += slice.length;
        this.#loggedBudget.left -= slice.length;
        for (const { position, block } of slice) {
          try {
            world.setBlock(position, block);
            rollback.releaseLogged(position);
          } catch (error) {
            this.failures.push(error);
          }
        }
        return slice.length;
      },
    };
  }
}
