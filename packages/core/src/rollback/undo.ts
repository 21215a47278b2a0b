import type { HostWorld, Restoration } from '../host/host.js';
import type { Claim } from './claim.js';
import type { Original } from './record.js';

/** How many more logged blocks all rollbacks together may write in this tick. */
export interface Allowance {
  logged: number;
}

/** One pass over a claim's records, a slice at a time. A failure is kept, and the rest goes on. */
export class Undo {
  readonly failures: unknown[] = [];
  readonly #parts: (() => Restoration)[] = [];
  readonly #allowance: Allowance;
  #current: Restoration | undefined;

  constructor(claim: Claim, world: HostWorld, allowance: Allowance) {
    this.#allowance = allowance;
    for (const { baseline, originals } of claim.records) {
      if (baseline) this.#parts.push(() => world.restoreRegion(baseline.bounds, baseline.saved));
      if (originals.length > 0) this.#parts.push(() => this.#rewrite(originals, claim, world));
    }
    this.#parts.push(() => ({
      done: true,
      step() {
        world.clearItems(claim.owner);
        return 0;
      },
    }));
  }

  get done(): boolean {
    return this.#current === undefined && this.#parts.length === 0;
  }

  /** Returns how much of the budget it used. */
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

  #rewrite(originals: readonly Original[], claim: Claim, world: HostWorld): Restoration {
    let next = 0;
    return {
      get done() {
        return next === originals.length;
      },
      step: (budget) => {
        const slice = originals.slice(next, next + Math.min(budget, this.#allowance.logged));
        next += slice.length;
        this.#allowance.logged -= slice.length;
        for (const { position, block } of slice) {
          try {
            world.setBlock(position, block);
            claim.unlog(position);
          } catch (error) {
            this.failures.push(error);
          }
        }
        return slice.length;
      },
    };
  }
}
