import type { GameTypes } from '../contracts/game-types.js';
import type { MGPlayer } from './mg-player.js';

/**
 * Why a join was refused. More reasons may be added.
 *
 * - `present`: the player is already in a round of some plugin.
 * - `occupied`: an overlapping arena is in use.
 * - `unavailable`: the arena needs its owner's attention, and the log says why.
 * - `follower`: only a party's leader can take it into a round. It comes from `mg.join`.
 * - `party-busy`: a party member is dead or in another round. It comes from `mg.join`.
 */
export type JoinRefusal =
  | 'full'
  | 'preparing'
  | 'playing'
  | 'resetting'
  | 'present'
  | 'offline'
  | 'dead'
  | 'cancelled'
  | 'occupied'
  | 'unavailable'
  | 'save-failed'
  | 'follower'
  | 'party-busy';

/** The result of a join: the new member, or the reason for the refusal. */
export type JoinResult<G extends GameTypes = GameTypes> =
  | { readonly ok: true; readonly player: MGPlayer<G> }
  | { readonly ok: false; readonly reason: JoinRefusal };

/**
 * The result of a group's join. `players` keeps the order of the request. A refusal applies to the
 * whole group, even if only one player caused it.
 */
export type GroupJoinResult<G extends GameTypes = GameTypes> =
  | { readonly ok: true; readonly players: readonly MGPlayer<G>[] }
  | { readonly ok: false; readonly reason: JoinRefusal };

export interface JoinOptions {
  /** An index into the arena's spawns. */
  readonly spawn?: number;
  /** Joins as a spectator. This is allowed even if the round is full or in progress. */
  readonly spectate?: boolean;
}
