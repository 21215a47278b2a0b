import { ExtensionList } from '@arenakit/base';
import type { Cancel } from '@arenakit/core';
import type { Listing } from '@arenakit/matchmaking';
import type { RemoteRound } from './remote-round.js';

/** The queue is offered more than one round of a kind, so it has another to try after a refusal. */
const MAX_LISTINGS_PER_KIND = 3;

/** Groups rounds by a key, and drops a group when it becomes empty. */
class RoundGroups {
  readonly all = new Map<string, Set<RemoteRound>>();

  add(key: string, round: RemoteRound): void {
    this.all.set(key, (this.all.get(key) ?? new Set<RemoteRound>()).add(round));
  }

  delete(key: string, round: RemoteRound): void {
    const group = this.all.get(key);
    if (group?.delete(round) && group.size === 0) this.all.delete(key);
  }
}

/** Returns the same key for all rounds that are equally good choices for the queue. */
const kindOf = ({ status: { arena, limit, seats } }: RemoteRound): string =>
  [arena, limit, seats?.taken, seats?.free, seats?.started].join('\n');

/**
 * Holds one game's rounds on the other servers. They are indexed, so that choosing a round does not
 * look at all of them.
 */
export class RemoteRoundIndex {
  readonly #listeners = new ExtensionList<(round: RemoteRound) => void>();
  readonly #byId = new Map<string, RemoteRound>();
  readonly #byRound = new RoundGroups();
  readonly #byKind = new RoundGroups();
  readonly #pendingSeats = new Map<string, number>();

  /** All of the rounds, except for copies that do not exist yet. */
  get all(): RemoteRound[] {
    return [...this.#byId.values()].filter(({ status }) => !status.newCopy);
  }

  /** Listens for a round that is added, replaced or removed. */
  onChange(listener: (round: RemoteRound) => void): Cancel {
    return this.#listeners.register(listener);
  }

  get(id: string): RemoteRound | undefined {
    return this.#byId.get(id);
  }

  /** Returns the round with this local id from each server that has one. */
  named(round: string): RemoteRound[] {
    return [...(this.#byRound.all.get(round) ?? [])];
  }

  /** Returns the listings of a few rounds of each kind. */
  listings(state: 'now' | 'idle'): Listing[] {
    const listings: Listing[] = [];
    for (const kind of this.#byKind.all.values()) {
      let remaining = MAX_LISTINGS_PER_KIND;
      for (const round of kind) {
        const listing = round.listing(state);
        if (!listing) break;
        const pending = (state === 'now' && this.#pendingSeats.get(round.id)) || 0;
        listings.push({
          ...listing,
          players: listing.players + pending,
          freeSeats: listing.freeSeats - pending,
        });
        if (pending === 0 && --remaining === 0) break;
      }
    }
    return listings;
  }

  /**
   * Counts seats as taken while this server waits for their reservation, so that many players do
   * not ask for the same seats. A negative number releases them.
   */
  addPendingSeats(id: string, seats: number): void {
    const total = (this.#pendingSeats.get(id) ?? 0) + seats;
    if (total > 0) this.#pendingSeats.set(id, total);
    else this.#pendingSeats.delete(id);
  }

  /** Adds a round, or replaces the round with the same id. */
  set(round: RemoteRound): void {
    const old = this.#byId.get(round.id);
    if (old) this.#unindex(old);
    this.#byId.set(round.id, round);
    this.#byRound.add(round.round, round);
    this.#byKind.add(kindOf(round), round);
    for (const listener of this.#listeners.all) listener(round);
  }

  delete(round: RemoteRound): void {
    this.#byId.delete(round.id);
    this.#unindex(round);
    for (const listener of this.#listeners.all) listener(round);
  }

  #unindex(round: RemoteRound): void {
    this.#byRound.delete(round.round, round);
    this.#byKind.delete(kindOf(round), round);
  }
}
