import { clauseOf, show } from '@arenakit/base';
import type { Services } from '../engine/services.js';
import { TICKS_PER_SECOND } from '../time/scheduler.js';
import type { Claim } from './claim.js';
import { Undo, type Allowance } from './undo.js';

const RETRY_SECONDS = 10;
/** A host restores a baseline in bulk, and each logged block takes about ten times as long. */
const MOST_LOGGED_A_TICK = 2000;

/** Puts blocks back, one arena after another, under one budget of blocks per tick. */
export class Restorer {
  readonly #services: Services;
  readonly #restored: (claim: Claim) => void;
  /** A claim has no undo while it waits for its turn, or for its world to exist. */
  readonly #queue = new Map<Claim, Undo | undefined>();
  readonly #failing = new Set<Claim>();
  /** Before the first tick and after the last, there is no tick to keep short. */
  readonly #allowance: Allowance = { logged: Infinity };
  #budget: number;
  #left: number;

  constructor(services: Services, budget: number, restored: (claim: Claim) => void) {
    this.#services = services;
    this.#budget = budget;
    this.#left = budget;
    this.#restored = restored;
  }

  /** In blocks a tick. */
  get budget(): number {
    return this.#budget;
  }

  add(claim: Claim): void {
    this.#queue.set(claim, undefined);
    // Never at once: the round may have ended in the middle of a block change.
    this.#services.scheduler.atEndOfTick(this.#work);
  }

  delete(claim: Claim): void {
    this.#queue.delete(claim);
    this.#failing.delete(claim);
  }

  /** Renews the budget. */
  tick(): void {
    this.#left = this.#budget;
    this.#allowance.logged = MOST_LOGGED_A_TICK;
    if (this.#queue.size > 0) this.#services.scheduler.atEndOfTick(this.#work);
  }

  /** For shutdown, after which no tick will come. */
  liftBudget(): void {
    this.#budget = Infinity;
    this.tick();
    this.#allowance.logged = Infinity;
  }

  readonly #work = (): void => {
    for (const [claim, started] of this.#queue) {
      if (this.#left <= 0 || this.#allowance.logged <= 0) return;
      const world = this.#services.host.getWorld(claim.site.world);
      if (!world) continue;
      const undo = started ?? new Undo(claim, world, this.#allowance);
      this.#left -= undo.step(this.#left);
      const { bounds } = claim.site;
      if (bounds) for (const watch of this.#services.restoreWatchers) watch(world.name, bounds);
      if (undo.done) this.#finish(claim, undo.failures);
      else this.#queue.set(claim, undo);
    }
  };

  #finish(claim: Claim, failures: readonly unknown[]): void {
    this.#queue.delete(claim);
    if (failures.length === 0) {
      this.#failing.delete(claim);
      return this.#restored(claim);
    }
    if (!this.#failing.has(claim)) {
      this.#services.log.error(
        `Part of arena ${show(claim.owner)} could not be restored: ${clauseOf(failures[0])}. ` +
          `It stays closed and keeps its record. Retrying every ${RETRY_SECONDS} seconds.`,
        failures[0],
      );
    }
    this.#failing.add(claim);
    this.#services.scheduler.after(RETRY_SECONDS * TICKS_PER_SECOND, () => {
      if (this.#failing.has(claim)) this.add(claim);
    });
  }
}
