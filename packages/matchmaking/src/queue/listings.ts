import { ExtensionList } from '@arenakit/base';
import {
  ArenakitError,
  Stage,
  StaleHandleError,
  type Arena,
  type Cancel,
  type Feature,
  type Minigame,
  type Player,
  type Round,
} from '@arenakit/core';
import type { Listing } from './choose-round.js';
import { isBeforePlay } from './phase.js';
import type { SeatingResult } from './refusal.js';
import type { RemoteRounds } from './remote-rounds.js';
import { OpenRoundIndex } from './open-round-index.js';

/** The players for whom a round is booked. It maps each player's id to the number of their side. */
export type BookedSides = ReadonlyMap<string, number>;

type ListingFilter = (listing: Listing) => boolean;

/** Starts the id of a copy's listing. It cannot clash with an arena's id, which has no capitals. */
export const NEW_COPY_PREFIX = 'Copy of ';

/** Returns the id of a round's arena, or of the original arena if the round is in a copy. */
export const mapOf = ({ arena }: Round): string => arena.template ?? arena.id;

/**
 * Lists the rounds of one game that players can join, opens those rounds, and seats players in them.
 * The queue, tournaments and the network all use it, and register their own parts with it.
 */
export class RoundListings {
  readonly #mg: Minigame;
  readonly #remoteRounds = new ExtensionList<RemoteRounds>();
  readonly #copyLimits = new ExtensionList<number>();
  readonly #seatListeners = new ExtensionList<() => void>();
  readonly #bookings = new WeakMap<Round, ExtensionList<BookedSides>>();
  readonly #copies = new Set<Round>();
  readonly #joiningCounts = new WeakMap<Round, number>();
  /** The arenas whose failure to open has been logged. */
  readonly #loggedArenas = new WeakSet<Arena>();
  #lazyIndex: OpenRoundIndex | undefined;
  #unloading = false;

  constructor(mg: Minigame) {
    this.#mg = mg;
    for (const change of ['round:created', 'round:destroyed'] as const) {
      mg.on(change, ({ round }) => this.#trackCopy(round), Infinity);
    }
  }

  /** The game's connection to other servers, or undefined without a network. */
  get remote(): RemoteRounds | undefined {
    return this.#remoteRounds.all.at(-1);
  }

  /** True if this server takes no new rounds. */
  get closed(): boolean {
    return this.remote?.localRoundsClosed ?? false;
  }

  /** No new copy of an arena is opened while this many copies exist. */
  get copyLimit(): number {
    return this.#copyLimits.all.at(-1) ?? 0;
  }

  get mayCopy(): boolean {
    return this.#copies.size < this.copyLimit;
  }

  /** True after `open` has failed because the plugin is being unloaded. */
  get unloading(): boolean {
    return this.#unloading;
  }

  /** Adds the rounds of other servers. If there are several registrations, the newest is used. */
  registerRemoteRounds(remote: RemoteRounds): Cancel {
    return this.#remoteRounds.register(remote);
  }

  /** Allows up to `limit` copies of arenas. If there are several limits, the newest is used. */
  registerCopyLimit(limit: number): Cancel {
    return this.#copyLimits.register(limit);
  }

  /** Books a round for certain players. A booked round is not listed, and votes do not move it. */
  book(round: Round, sides: BookedSides): Cancel {
    const bookings = this.#bookings.get(round) ?? new ExtensionList<BookedSides>();
    this.#bookings.set(round, bookings);
    return bookings.register(sides);
  }

  /** Returns the round's newest booking, or undefined if the round is not booked. */
  bookingOf(round: Round): BookedSides | undefined {
    return this.#bookings.get(round)?.all.at(-1);
  }

  /** Listens to `notifySeatsChanged`. */
  onSeatsChanged(listener: () => void): Cancel {
    return this.#seatListeners.register(listener);
  }

  /** Reports that a seat may have become free, in a way for which the game emits no event. */
  notifySeatsChanged(): void {
    for (const listener of this.#seatListeners.all) listener();
  }

  /** Lists the local rounds that are filling up, and the rounds and new copies of the given maps. */
  list(maps: Iterable<string>): Listing[] {
    if (this.closed) return [];
    const index = this.#index;
    const filling = index.fillingRounds((round) => this.#playersIn(round) === 0);
    const wanted = index.inOrder(maps);
    const copied = this.mayCopy ? wanted.flatMap((id) => this.#mg.getArena(id) ?? []) : [];
    return [
      ...index.inOrder([...filling, ...wanted]).flatMap((id) => this.#listById(id)),
      ...copied.flatMap((arena) => this.listCopy(arena)),
    ];
  }

  /**
   * Returns some of the local listings that suit. `chooseRound` makes the same choice from this short
   * list as it would make from all of them.
   */
  shortlist(suits: ListingFilter, votedMaps: Iterable<string> = []): Listing[] {
    const index = this.#index;
    const isFree = (listing: Listing): boolean => listing.players === 0 && suits(listing);
    const copying = this.mayCopy && this.#mg.supportsCopies;
    const first =
      index.firstEmpty(({ id }) => this.#listById(id).some(isFree)) ??
      (copying ? index.arenas.find((arena) => this.listCopy(arena).some(suits)) : undefined);
    return this.list(first ? [first.id, ...votedMaps] : votedMaps).filter(suits);
  }

  /** Like `shortlist`, but adds the rounds of other servers. They come last, so they lose a tie. */
  shortlistEverywhere(suits: ListingFilter, votedMaps?: Iterable<string>): Listing[] {
    return [...this.shortlist(suits, votedMaps), ...(this.remote?.list('now').filter(suits) ?? [])];
  }

  /** Returns whether any listing on any server would suit if nobody were playing. */
  couldOffer(suits: ListingFilter): boolean {
    const arenaSuits = (arena: Arena): boolean =>
      suits(this.listEmpty(arena)) || (this.copyLimit > 0 && this.listCopy(arena).some(suits));
    if (!this.closed && this.#index.arenas.some(arenaSuits)) return true;
    return this.remote?.list('idle').some(suits) ?? false;
  }

  /**
   * Returns the round of a local listing, and creates it if necessary. If the arena cannot have a
   * round, this logs the reason and returns undefined.
   */
  open({ id, newCopy, arena }: Pick<Listing, 'id' | 'arena' | 'newCopy'>): Round | undefined {
    const mg = this.#mg;
    try {
      const round = newCopy ? mg.createCopy(arena) : (mg.getRound(id) ?? mg.createRound(id));
      // The caller may reserve seats in the round next, and no event reports a reservation.
      this.#lazyIndex?.update(round);
      return round;
    } catch (error) {
      this.#unloading = error instanceof StaleHandleError;
      if (this.#unloading) return undefined;
      if (!(error instanceof ArenakitError)) throw error;
      const faulty = mg.getArena(arena);
      if (!faulty || !this.#loggedArenas.has(faulty)) mg.log.error(error.message);
      if (faulty) this.#loggedArenas.add(faulty);
      return undefined;
    }
  }

  /**
   * Adds all of the players to a round, or none of them. Their seats are taken at once, before the
   * promise resolves. A waiting copy that is still unused afterwards is destroyed.
   */
  async enter(round: Round, players: readonly Player[]): Promise<SeatingResult> {
    if (this.closed) return { ok: false, reason: 'draining' };
    const reserved = this.#reservedIn(round);
    if (reserved > 0 && round.freeSeats - reserved < players.length) {
      return { ok: false, reason: 'full' };
    }
    this.#joiningCounts.set(round, this.#joining(round) + players.length);
    this.#lazyIndex?.update(round);
    const result = await round.addPlayers(players);
    this.#joiningCounts.set(round, this.#joining(round) - players.length);
    const unused = round.players.length + this.#reservedIn(round) + this.#joining(round) === 0;
    if (unused && this.#copies.has(round) && round.stage === Stage.WAITING) round.destroy();
    return result;
  }

  /** Returns the round's listing, or an empty list if the round is booked or cannot be joined. */
  listRound(round: Round): Listing[] {
    if (!round.joinable || this.bookingOf(round)) return [];
    const players = this.#playersIn(round);
    const freeSeats = round.freeSeats - this.#reservedIn(round);
    return [
      { id: round.id, arena: mapOf(round), players, freeSeats, started: !isBeforePlay(round) },
    ];
  }

  /** Returns the listing that an arena has when nobody is in it. */
  listEmpty(arena: Arena): Listing {
    const limit = this.#mg.getArenaConfig(arena).get('maxPlayers');
    const freeSeats = limit > 0 ? limit : Infinity;
    return { id: arena.id, arena: arena.id, players: 0, freeSeats, started: false };
  }

  /** Returns the listing for a new copy of an arena, or an empty list if the host cannot copy. */
  listCopy(arena: Arena): Listing[] {
    if (!this.#mg.supportsCopies) return [];
    return [{ ...this.listEmpty(arena), id: NEW_COPY_PREFIX + arena.id, newCopy: true }];
  }

  /** The index is built at the first search, so it costs nothing in a game that never searches. */
  get #index(): OpenRoundIndex {
    return (this.#lazyIndex ??= new OpenRoundIndex(this.#mg));
  }

  #trackCopy(round: Round): void {
    if (round.arena.template === undefined) return;
    if (round.destroyed) this.#copies.delete(round);
    else this.#copies.add(round);
  }

  #reservedIn(round: Round): number {
    return this.remote?.reservedSeats(round) ?? 0;
  }

  #joining(round: Round): number {
    return this.#joiningCounts.get(round) ?? 0;
  }

  #playersIn(round: Round): number {
    return round.alivePlayers.length + this.#reservedIn(round) + this.#joining(round);
  }

  #listById(id: string): Listing[] {
    const round = this.#mg.getRound(id);
    if (round) return this.listRound(round);
    const arena = this.#mg.getArena(id);
    return arena ? [this.listEmpty(arena)] : [];
  }
}

/** The feature that gives each game its `RoundListings`. */
export const listings: Feature<RoundListings> = {
  name: 'round-listings',
  shared: true,
  install: () => (mg) => new RoundListings(mg),
};
