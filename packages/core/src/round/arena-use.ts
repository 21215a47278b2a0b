import { ExtensionList, messageOf, show } from '@arenakit/base';
import { assertPlayable, type ArenaVersion } from '../arena/record.js';
import type { Scheduler } from '../kernel/scheduler.js';
import type { EndReason } from '../plugin-api/events.js';
import type { ArenaPlace, ArenaRollback } from '../recovery/rollback/arena-rollback.js';
import type { Rollbacks } from '../recovery/rollback/rollbacks.js';
import type { RoundContext } from './round-context.js';

export type Obstacle = 'resetting' | 'occupied' | 'unavailable';

interface ArenaUseRound extends Pick<RoundContext, 'plugin' | 'config'> {
  readonly server: { readonly rollbacks: Rollbacks; readonly scheduler: Scheduler };
  readonly isCopy: boolean;
  /** Whether the round is waiting, with no players and no reserved seats. */
  readonly unused: boolean;
  destroy(reason: EndReason): void;
}

/** A round's use of its arena, from the first join or start until the rollback. */
export class ArenaUse {
  /**
   * The version of the arena that the round uses. Edits do not change it while the arena is in use.
   */
  version: ArenaVersion;
  /** Set while the arena is in use. */
  rollback: ArenaRollback | undefined;
  /** These are called each time that the round stops using its arena. */
  readonly onRelease = new ExtensionList<() => void>();
  readonly #round: ArenaUseRound;
  #latest: ArenaVersion;

  constructor(round: ArenaUseRound, version: ArenaVersion) {
    this.#round = round;
    this.version = version;
    this.#latest = version;
  }

  get place(): ArenaPlace {
    const { id, world, bounds } = this.version.arena;
    return { plugin: this.#round.plugin.id, arena: id, world, bounds };
  }

  get idle(): boolean {
    return this.#round.server.rollbacks.isIdle(this.place);
  }

  /** Called when the arena was edited. */
  arenaEdited(version: ArenaVersion): void {
    this.#latest = version;
    if (this.idle) this.version = version;
  }

  /** Called when the arena is idle again. */
  useLatestVersion(): void {
    this.version = this.#latest;
  }

  /**
   * Puts the arena in use and returns its rollback, or returns the reason why it cannot be used.
   */
  take(): ArenaRollback | Obstacle {
    if (this.rollback) return this.rollback;
    if (!this.idle) return 'resetting';
    const { server, plugin, config } = this.#round;
    const { place } = this;
    if (place.bounds && server.rollbacks.overlapping(place.world, place.bounds).length > 0) {
      return 'occupied';
    }
    try {
      assertPlayable(this.version.record);
      const undo = config.get('rollback') && !this.#round.isCopy;
      return (this.rollback = server.rollbacks.begin(place, config, { undo }));
    } catch (error) {
      plugin.log.error(`Arena ${show(place.arena)} cannot be played: ${messageOf(error)}`);
      return 'unavailable';
    }
  }

  /** Works like `take`, but logs a refusal, because a start has no result that could report it. */
  takeToStart(): boolean {
    const rollback = this.take();
    if (typeof rollback !== 'string') return true;
    const why = rollback === 'occupied' ? 'overlaps an arena that is in use' : `is ${rollback}`;
    this.#round.plugin.log.warn(
      `Arena ${show(this.place.arena)} ${why}, so its round did not start.`,
    );
    return false;
  }

  /** Starts the rollback. The round of a copy is destroyed, because a copy is used only once. */
  release(): void {
    if (this.rollback) this.#round.server.rollbacks.restore(this.rollback);
    this.rollback = undefined;
    for (const listener of this.onRelease.all) listener();
    if (this.#round.isCopy) this.#round.destroy('destroyed');
  }

  /** Releases the arena if everyone has left the waiting round, so that owners can build in it. */
  releaseIfUnused(): void {
    this.#round.server.scheduler.atEndOfTick(() => {
      if (this.#round.unused) this.release();
    });
  }
}
