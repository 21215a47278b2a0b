import type { Player, Round } from '@arenakit/core';
import type { Listing } from './choose-round.js';
import type { QueueRefusal, SeatingResult } from './refusal.js';

/** Connects one game's queue and parties to other servers. A network registers one for each game. */
export interface RemoteRounds {
  /** True if this server takes no new rounds. */
  readonly localRoundsClosed: boolean;
  /** The reason to tell a player when no server has any round. */
  readonly noRoundsReason: QueueRefusal;
  /**
   * Returns the best rounds of the other servers. `now` lists them as they are, and `idle` lists them
   * as they would be if nobody were playing.
   */
  list(state: 'now' | 'idle'): Listing[];
  /** Reserves seats for the players on another server, and sends the players there. */
  send(players: readonly Player[], id: string): Promise<SeatingResult>;
  /** Returns how many seats of a local round are reserved for players from other servers. */
  reservedSeats(round: Round): number;
  /**
   * Invites a player on another server, who can accept by typing `command`. If that fails, it returns
   * the key of the message that says why.
   */
  invite(leader: Player, guest: string, command: string): Promise<string | undefined>;
  /**
   * Sends the guest to the leader's server. If that fails, it returns the key of the message that
   * says why.
   */
  accept(guest: Player, leader?: string): Promise<string | undefined>;
}
