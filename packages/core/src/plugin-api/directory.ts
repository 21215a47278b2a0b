import type { Cancel } from '@arenakit/base';
import type { Player } from '../contracts/host/player.js';
import type { Stage } from '../contracts/stage.js';
import type { MGPlayer } from './mg-player.js';

/**
 * A round as signs, lists and menus show it. An arena that has no round looks like an empty round.
 */
export interface RoundEntry {
  /**
   * The id to pass to `find` and `join`, such as `pit`. On a network it looks like `pit@server`.
   */
  readonly id: string;
  /** The round's id on its own server. */
  readonly round: string;
  /** The arena's display name. On a network, it includes the server's name. */
  readonly name: string;
  readonly remote?: boolean;
  /** The phase is `offline` if no server that can be reached has the round. */
  readonly phase: Stage | 'offline';
  /**
   * The number of players who have a seat, in play or out. Players who only watch and vanished
   * players are not counted.
   */
  readonly players: number;
  /** The most players that the round can have, or 0 for no limit. */
  readonly limit: number;
  /** The players whom signs name and count. */
  readonly listed: readonly Pick<MGPlayer, 'name' | 'prefix' | 'away'>[];
  readonly time: number;
  readonly remainingTime?: number | undefined;
}

/**
 * Like a `JoinResult`, but the queue and the network add their own reasons. `player` is undefined
 * if the round is on another server.
 */
export type EntryResult =
  | { readonly ok: true; readonly player: MGPlayer | undefined }
  | { readonly ok: false; readonly reason: string };

/** Lists and joins the rounds of one game. They are on this server, or anywhere in its network. */
export interface RoundDirectory {
  list(): readonly RoundEntry[];
  /**
   * Finds an entry. If several servers have the arena, it returns the round that suits `size`
   * players.
   */
  find(id: string, size?: number): RoundEntry | undefined;
  /**
   * Joins through the plugin's `JoinHandler`s, or else with `mg.join`. If the join is refused, the
   * player is told why.
   */
  join: (player: Player, id: string) => Promise<EntryResult>;
  /**
   * Listens for changes that no event on this server announces. The cause `timer` is reported after
   * `find` has returned a running round.
   */
  onChange(listener: (id: string, cause: 'change' | 'timer') => void): Cancel;
}
