import { ExtensionList } from '@arenakit/base';
import {
  ARENA_CHANGES,
  ROUND_CHANGES,
  Stage,
  type Cancel,
  type Minigame,
  type Round,
} from '@arenakit/core';
import { entryOf } from '@arenakit/core/internal';
import { listings, NEW_COPY_PREFIX, type Listing } from '@arenakit/matchmaking';
import type { RoundStatus } from '../wire/messages.js';
import type { MessageBus } from '../wire/message-bus.js';
import type { RoundPublisher } from './round-publisher.js';

/** Describes one game's local rounds for the other servers, and publishes each change to them. */
export class LocalListings {
  readonly mg: Minigame;
  readonly #delayedRounds = new WeakSet<Round>();
  readonly #listeners = new ExtensionList<(round: string) => void>();
  readonly #bus: MessageBus;
  readonly #publisher: RoundPublisher;
  #offeringCopies = false;
  #unloaded = false;

  constructor(mg: Minigame, bus: MessageBus, publisher: RoundPublisher) {
    this.mg = mg;
    this.#bus = bus;
    this.#publisher = publisher;
    for (const change of [...ROUND_CHANGES, 'player:join'] as const)
      mg.on(change, ({ round }) => this.markChanged(round.id));
    for (const change of [...ARENA_CHANGES, 'arena:restored'] as const)
      mg.on(change, ({ arena }) => this.#markArenaChanged(arena.id));
    mg.on('config:updated', () => this.markAllChanged());
    // The game emits no event when the queue's limit of copies is set, so check it every second.
    mg.repeat(1, () => this.#offeringCopies === mg.use(listings).mayCopy || this.markAllChanged());
    mg.onClose(() => {
      this.#unloaded = true;
      this.markAllChanged();
    });
    this.markAllChanged();
  }

  /** Listens for the id of each round that may have changed. */
  onChange(listener: (round: string) => void): Cancel {
    return this.#listeners.register(listener);
  }

  /** Returns true while a round's start waits for players who are on their way. */
  isDelayed(round: Round): boolean {
    return this.#delayedRounds.has(round);
  }

  /** Notes that a round's start waits for arrivals. Its seats are then offered to nobody else. */
  markDelayed(round: Round): void {
    this.#delayedRounds.add(round);
    this.markChanged(round.id);
  }

  /** Ends a round's delay, and returns whether the round was delayed. */
  clearDelay(round: Round): boolean {
    return this.#delayedRounds.delete(round);
  }

  markChanged(round: string): void {
    this.#publisher.markChanged(this.mg.id, round, () => this.#describe(round));
    if (this.#unloaded) return;
    for (const listener of this.#listeners.all) listener(round);
  }

  markAllChanged(): void {
    this.#offeringCopies = !this.#unloaded && this.mg.use(listings).mayCopy;
    for (const { id } of this.mg.arenas) this.#markArenaChanged(id);
    for (const { id } of this.mg.rounds) this.markChanged(id);
  }

  /** Returns the listing with this id, or undefined if it cannot be joined. */
  listingOf(id: string): Listing | undefined {
    if (!this.#bus.hosting) return undefined;
    const gameListings = this.mg.use(listings);
    if (id.startsWith(NEW_COPY_PREFIX)) {
      const map = this.mg.getArena(id.slice(NEW_COPY_PREFIX.length));
      return map && gameListings.mayCopy ? gameListings.listCopy(map)[0] : undefined;
    }
    const round = this.mg.getRound(id);
    const arena = this.mg.getArena(id);
    return round ? gameListings.listRound(round)[0] : arena && gameListings.listEmpty(arena);
  }

  #markArenaChanged(id: string): void {
    this.markChanged(id);
    this.#publisher.markChanged(this.mg.id, NEW_COPY_PREFIX + id, () =>
      this.#describe(NEW_COPY_PREFIX + id),
    );
  }

  #describe(id: string): RoundStatus | undefined {
    if (this.#unloaded) return undefined;
    const { mg } = this;
    const listing = this.listingOf(id);
    const round = mg.getRound(id);
    const arena = mg.getArena(id) ?? round?.arena ?? (listing && mg.getArena(listing.arena));
    // A server that takes no new rounds shows only the rounds that it still has to finish.
    if (!arena || (!this.#bus.hosting && !round?.players.length)) return undefined;
    const { name, players, limit, listed, time, remainingTime } = entryOf(mg, arena);
    const common = { game: mg.id, round: id, arena: arena.template ?? arena.id, name, limit };
    const offersNoSeats = this.#bus.full || (round && this.isDelayed(round));
    const open = listing && !offersNoSeats && { seats: seatsOf(listing) };
    if (!round) {
      const copy = listing?.newCopy && { newCopy: true as const };
      return { ...common, ...open, ...copy, phase: Stage.WAITING, players: 0, listed: [] };
    }
    const { phase } = round;
    const running = phase === Stage.PREPARING || phase === Stage.PLAYING;
    return {
      ...common,
      ...open,
      ...(running && { since: Date.now() - time * 1000 }),
      ...(running && remainingTime !== undefined && { duration: time + remainingTime }),
      phase,
      players,
      listed: listed.map(({ name, prefix, away }) => ({ name, prefix, away })),
    };
  }
}

function seatsOf({ players, freeSeats, started }: Listing): RoundStatus['seats'] {
  return { taken: players, started, ...(freeSeats < Infinity && { free: Math.max(0, freeSeats) }) };
}
