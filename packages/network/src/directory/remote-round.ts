import type { RoundEntry } from '@arenakit/core';
import type { Listing } from '@arenakit/matchmaking';
import type { RoundStatus } from '../wire/messages.js';

/** A round on another server. Its timer keeps counting from the time that was last published. */
export class RemoteRound implements RoundEntry {
  readonly remote = true;
  readonly id: string;
  readonly round: string;
  readonly name: string;
  readonly phase: RoundEntry['phase'];
  readonly players: number;
  readonly limit: number;
  readonly listed: RoundEntry['listed'];
  readonly status: RoundStatus;

  constructor(status: RoundStatus, server: string) {
    this.id = `${status.round}@${server}`;
    this.round = status.round;
    this.name = `${status.name}@${server}`;
    this.phase = status.phase;
    this.players = status.players;
    this.limit = status.limit;
    this.listed = status.listed;
    this.status = status;
  }

  get time(): number {
    const { since } = this.status;
    return since === undefined ? 0 : Math.max(0, Math.floor((Date.now() - since) / 1000));
  }

  get remainingTime(): number | undefined {
    const { duration } = this.status;
    return duration === undefined ? undefined : Math.max(0, duration - this.time);
  }

  /**
   * Returns the round's listing. `now` returns undefined if the round cannot be joined. `idle`
   * describes the round as it would be if nobody were playing.
   */
  listing(state: 'now' | 'idle'): Listing | undefined {
    const { arena, seats, limit } = this.status;
    const idle = { taken: 0, free: limit > 0 ? limit : undefined, started: false };
    const seatCounts = state === 'idle' ? idle : seats;
    if (!seatCounts) return undefined;
    const { taken: players, free: freeSeats = Infinity, started } = seatCounts;
    return { id: this.id, arena, players, freeSeats, started, remote: true };
  }
}
