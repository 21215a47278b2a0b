import type { GameTypes } from '../contracts/game-types.js';
import type { MGPlayer } from './mg-player.js';

/**
 * `present`: in a round already, of any plugin. `occupied`: an overlapping arena is in use.
 * `unavailable`: the arena needs its owner's attention, and the log says why. From `mg.join`,
 * `follower`: only its leader takes a party in; `party-busy`: a member is in another round, or dead.
 * More may be added.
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

export type JoinResult<G extends GameTypes = GameTypes> =
  | { readonly ok: true; readonly player: MGPlayer<G> }
  | { readonly ok: false; readonly reason: JoinRefusal };

/** `players` are in the order given. A refusal is for all of them, whoever caused it. */
export type GroupJoinResult<G extends GameTypes = GameTypes> =
  | { readonly ok: true; readonly players: readonly MGPlayer<G>[] }
  | { readonly ok: false; readonly reason: JoinRefusal };

export interface JoinOptions {
  /** An index into the arena's spawns. */
  readonly spawn?: number;
  /** Join only to watch, which a round in progress allows. */
  readonly spectate?: boolean;
}
