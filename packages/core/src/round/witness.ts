import type { EndReason } from '../events/events.js';
import type { HostPlayer } from '../host/player.js';
import type { JoinOptions, JoinRefusal } from './join.js';

/**
 * Stands around the steps of a round whose timing is decided elsewhere. A recorder notes each and
 * runs it at once. A replay holds it back until the moment that was noted.
 */
export interface Witness {
  /** Seats are reserved, unless a listener objects. */
  reserve<T extends object>(
    players: readonly HostPlayer[],
    options: JoinOptions,
    run: () => T | JoinRefusal,
  ): T | JoinRefusal;
  /** The writes of their join are over. `fault` is why they failed. */
  saved<T>(
    players: readonly HostPlayer[],
    fault: string | undefined,
    run: (fault: string | undefined) => T,
  ): T | Promise<T>;
  /** The arena is rolled back, and that is saved. */
  restored(run: () => void): void;
  destroy(reason: EndReason, run: () => void): void;
}
