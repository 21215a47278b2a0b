import { ExtensionList } from '@arenakit/base';
import type { Cancel, RoundEntry } from '@arenakit/core';
import type { Listing } from '@arenakit/matchmaking';
import type { RoundCard } from '../wire/messages.js';

/** More than one, so that the queue has another to try after a refusal. */
const OFFERS_OF_A_KIND = 3;

/** Another server's round. Its timer runs on from when it was last published. */
export class RemoteRound implements RoundEntry {
  readonly remote = true;
  readonly id: string;
  readonly round: string;
  readonly name: string;
  readonly phase: RoundEntry['phase'];
  readonly players: number;
  readonly limit: number;
  readonly listed: RoundEntry['listed'];
  readonly card: RoundCard;

  constructor(card: RoundCard, server: string) {
    this.id = `${card.round}@${server}`;
    this.round = card.round;
    this.name = `${card.name}@${server}`;
    this.phase = card.phase;
    this.players = card.players;
    this.limit = card.limit;
    this.listed = card.listed;
    this.card = card;
  }

  get time(): number {
    const { since } = this.card;
    return since === undefined ? 0 : Math.max(0, Math.floor((Date.now() - since) / 1000));
  }

  get remainingTime(): number | undefined {
    const { duration } = this.card;
    return duration === undefined ? undefined : Math.max(0, duration - this.time);
  }

  /** As it is, if it can be joined, or as it would be if nobody were playing. */
  venue(state: 'now' | 'idle'): Listing | undefined {
    const { arena, seats, limit } = this.card;
    const idle = { taken: 0, free: limit > 0 ? limit : undefined, started: false };
    const found = state === 'idle' ? idle : seats;
    if (!found) return undefined;
    const { taken: players, free: freeSeats = Infinity, started } = found;
    return { id: this.id, arena, players, freeSeats, started, remote: true };
  }
}

class Groups {
  readonly all = new Map<string, Set<RemoteRound>>();

  add(key: string, round: RemoteRound): void {
    this.all.set(key, (this.all.get(key) ?? new Set<RemoteRound>()).add(round));
  }

  delete(key: string, round: RemoteRound): void {
    const group = this.all.get(key);
    if (group?.delete(round) && group.size === 0) this.all.delete(key);
  }
}

/** Rounds of one kind are all the same to the queue. */
const kindOf = ({ card: { arena, limit, seats } }: RemoteRound): string =>
  [arena, limit, seats?.taken, seats?.free, seats?.started].join('\n');

/** One game's rounds on the other servers, indexed so that no choice looks at them all. */
export class Catalogue {
  readonly #listeners = new ExtensionList<(round: RemoteRound) => void>();
  readonly #byId = new Map<string, RemoteRound>();
  readonly #byRound = new Groups();
  readonly #byKind = new Groups();
  readonly #asked = new Map<string, number>();

  /** Without the copies that have yet to be made. */
  get all(): RemoteRound[] {
    return [...this.#byId.values()].filter(({ card }) => !card.newCopy);
  }

  onChange(listener: (round: RemoteRound) => void): Cancel {
    return this.#listeners.register(listener);
  }

  get(id: string): RemoteRound | undefined {
    return this.#byId.get(id);
  }

  /** Each server's round with this id. */
  named(round: string): RemoteRound[] {
    return [...(this.#byRound.all.get(round) ?? [])];
  }

  venues(state: 'now' | 'idle'): Listing[] {
    const venues: Listing[] = [];
    for (const kind of this.#byKind.all.values()) {
      let left = OFFERS_OF_A_KIND;
      for (const round of kind) {
        const venue = round.venue(state);
        if (!venue) break;
        const asked = (state === 'now' && this.#asked.get(round.id)) || 0;
        venues.push({
          ...venue,
          players: venue.players + asked,
          freeSeats: venue.freeSeats - asked,
        });
        if (asked === 0 && --left === 0) break;
      }
    }
    return venues;
  }

  /** Seats count as taken while this server waits for them, so that a crowd does not ask for the same ones. */
  noteAsked(id: string, seats: number): void {
    const total = (this.#asked.get(id) ?? 0) + seats;
    if (total > 0) this.#asked.set(id, total);
    else this.#asked.delete(id);
  }

  /** Takes the place of the one with its id. */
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
