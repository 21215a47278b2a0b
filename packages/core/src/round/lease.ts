import { messageOf, show } from '@arenakit/base';
import { assertPlayable, type ArenaVersion } from '../arena/arena.js';
import type { Claim, Site } from '../rollback/claim.js';
import type { RoundRuntime } from './runtime.js';
import { Stage } from './stage.js';

export type Obstacle = 'resetting' | 'occupied' | 'unavailable';

/** A round's use of its arena, from the first join or start until the rollback. */
export class Lease {
  /** Does not follow edits while the arena is in use. */
  version: ArenaVersion;
  /** Set while the arena is in use. */
  claim: Claim | undefined;
  readonly #round: RoundRuntime;
  #latest: ArenaVersion;

  constructor(round: RoundRuntime, version: ArenaVersion) {
    this.#round = round;
    this.version = version;
    this.#latest = version;
  }

  get site(): Site {
    const { id, world, bounds } = this.version.arena;
    return { plugin: this.#round.game.id, arena: id, world, bounds };
  }

  get idle(): boolean {
    return this.#round.services.claims.isIdle(this.site);
  }

  /** The arena was edited. */
  offer(version: ArenaVersion): void {
    this.#latest = version;
    if (this.idle) this.version = version;
  }

  /** The arena is idle again. */
  renew(): void {
    this.version = this.#latest;
  }

  /** Puts the arena in use, or says why it cannot be. */
  take(): Claim | Obstacle {
    if (this.claim) return this.claim;
    if (!this.idle) return 'resetting';
    const { services, game, config } = this.#round;
    const { site } = this;
    if (site.bounds && services.claims.overlapping(site.world, site.bounds).length > 0) {
      return 'occupied';
    }
    try {
      assertPlayable(this.version.record);
      const undo = config.get('rollback') && !this.#round.isCopy;
      return (this.claim = services.claims.take(site, config, { undo }));
    } catch (error) {
      game.log.error(`Arena ${show(site.arena)} cannot be played: ${messageOf(error)}`);
      return 'unavailable';
    }
  }

  /** A start has no result to carry a refusal, so it is logged. */
  takeToStart(): boolean {
    const claim = this.take();
    if (typeof claim !== 'string') return true;
    const why = claim === 'occupied' ? 'overlaps an arena that is in use' : `is ${claim}`;
    this.#round.game.log.warn(`Arena ${show(this.site.arena)} ${why}, so its round did not start.`);
    return false;
  }

  /** A copy is not used twice. */
  release(): void {
    if (this.claim) this.#round.services.claims.release(this.claim);
    this.claim = undefined;
    if (this.#round.isCopy) this.#round.destroy('destroyed');
  }

  /** A waiting round that everyone has left gives its arena back, so that owners can build in it. */
  releaseIfUnused(): void {
    const { services, roster, stages } = this.#round;
    services.scheduler.atEndOfTick(() => {
      if (stages.current.name === Stage.WAITING && roster.occupancy === 0) this.release();
    });
  }
}
