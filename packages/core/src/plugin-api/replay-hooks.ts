import type { HostPlayer } from '../contracts/host/player.js';
import type { EndReason } from './events.js';
import type { JoinOptions, JoinRefusal } from './join.js';

/** A call of a method that changes a round, its config or one of its players. */
export interface RoundCall {
  readonly target: 'round' | 'config' | 'member';
  /** The id of the `MGPlayer` whose method was called, if the target is `member`. */
  readonly player?: string;
  readonly method: string;
  readonly args: readonly unknown[];
}

/**
 * Wraps the steps of a round whose timing is decided outside the round, for example by a disk.
 * Each hook receives the step as `run`, and must call it once. A recorder writes the step down and
 * runs it at once. A replay holds the step back until the moment that was recorded.
 */
export interface ReplayHooks {
  /** Seats are about to be reserved for a join. The hook may return a refusal instead of running. */
  reserve?<T extends object>(
    players: readonly HostPlayer[],
    options: JoinOptions,
    run: () => T | JoinRefusal,
  ): T | JoinRefusal;
  /** The writes of a join are over. If they failed, `fault` says why. The hook may run later. */
  saved?<T>(
    players: readonly HostPlayer[],
    fault: string | undefined,
    run: (fault: string | undefined) => T,
  ): T | Promise<T>;
  /** The arena is restored and saved, and `run` opens it again. The hook may run later. */
  restored?(run: () => void): void;
  /** The round is about to be destroyed. */
  destroy?(reason: EndReason, run: () => void): void;
  /** A method such as `round.start` or `player.give` was called, by a plugin or by anything else. */
  call?<T>(call: RoundCall, run: () => T): T;
}
