import { clauseOf, show, type Logger } from '@arenakit/base';
import type { Host } from '../../contracts/host/host.js';
import type { Bounds } from '../../contracts/world/bounds.js';
import { TICKS_PER_SECOND, type Scheduler } from '../../kernel/scheduler.js';
import type { ArenaRollback } from './arena-rollback.js';
import { RestorePass, type LoggedBlockBudget } from './restore-pass.js';

const RETRY_SECONDS = 10;
/**
 * This limit is lower, because a logged block takes about ten times as long to restore as a block
 * of a baseline.
 */
const MAX_LOGGED_BLOCKS_PER_TICK = 2000;

export interface RestorerDependencies {
  readonly host: Host;
  readonly log: Logger;
  readonly scheduler: Scheduler;
  /** Called after each step of a rollback, with the box in which blocks may have changed. */
  readonly onBlocksRestored: (world: string, bounds: Bounds) => void;
}

/** Restores arenas one after another. They all share one budget of blocks per tick. */
export class Restorer {
  readonly #deps: RestorerDependencies;
  readonly #restored: (rollback: ArenaRollback) => void;
  /** A rollback has no pass while it waits for its turn, or for its world to exist. */
  readonly #queue = new Map<ArenaRollback, RestorePass | undefined>();
  readonly #failing = new Set<ArenaRollback>();
  /**
   * There is no limit before the first tick and after the last, because no tick can be delayed
   * then.
   */
  readonly #loggedBudget: LoggedBlockBudget = { left: Infinity };
  #budget: number;
  #left: number;

  constructor(
    deps: RestorerDependencies,
    budget: number,
    restored: (rollback: ArenaRollback) => void,
  ) {
    this.#deps = deps;
    this.#budget = budget;
    this.#left = budget;
    this.#restored = restored;
  }

  /** The number of blocks that may be restored in one tick. */
  get budget(): number {
    return this.#budget;
  }

  add(rollback: ArenaRollback): void {
    this.#queue.set(rollback, undefined);
    // Do not start at once, because the round may have ended in the middle of a block change.
    this.#deps.scheduler.atEndOfTick(this.#work);
  }

  delete(rollback: ArenaRollback): void {
    this.#queue.delete(rollback);
    this.#failing.delete(rollback);
  }

  /** Renews the budget. */
  tick(): void {
    this.#left = this.#budget;
    this.#loggedBudget.left = MAX_LOGGED_BLOCKS_PER_TICK;
    if (this.#queue.size > 0) this.#deps.scheduler.atEndOfTick(this.#work);
  }

  /** Removes the limits. A shutdown needs this, because no more ticks will come. */
  removeBudget(): void {
    this.#budget = Infinity;
    this.tick();
    this.#loggedBudget.left = Infinity;
  }

  readonly #work = (): void => {
    for (const [rollback, started] of this.#queue) {
      if (this.#left <= 0 || this.#loggedBudget.left <= 0) return;
      const world = this.#deps.host.getWorld(rollback.place.world);
      if (!world) continue;
      const pass = started ?? new RestorePass(rollback, world, this.#loggedBudget);
      this.#left -= pass.step(this.#left);
      const { bounds } = rollback.place;
      if (bounds) this.#deps.onBlocksRestored(world.name, bounds);
      if (pass.done) this.#finish(rollback, pass.failures);
      else this.#queue.set(rollback, pass);
    }
  };

  #finish(rollback: ArenaRollback, failures: readonly unknown[]): void {
    this.#queue.delete(rollback);
    if (failures.length === 0) {
      this.#failing.delete(rollback);
      return this.#restored(rollback);
    }
    if (!this.#failing.has(rollback)) {
      this.#deps.log.error(
        `Part of arena ${show(rollback.arenaKey)} could not be restored: ${clauseOf(failures[0])}. ` +
          `It stays closed and keeps its record. Retrying every ${RETRY_SECONDS} seconds.`,
        failures[0],
      );
    }
    this.#failing.add(rollback);
    this.#deps.scheduler.after(RETRY_SECONDS * TICKS_PER_SECOND, () => {
      if (this.#failing.has(rollback)) this.add(rollback);
    });
  }
}
