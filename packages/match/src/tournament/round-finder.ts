import { Stage, type Minigame, type Round } from '@arenakit/core';
import { chooseRound, listings, type Listing } from '@arenakit/matchmaking';
import { results } from '../play/results.js';

/** Returns whether a listing is on this server, is allowed, and has this many seats. */
export const seats =
  (size: number, arenas: readonly string[] | undefined) =>
  ({ arena, freeSeats, remote }: Listing): boolean =>
    !remote && freeSeats >= size && (arenas?.includes(arena) ?? true);

/** Finds an empty round for one match, and remembers the arenas in which the match has failed. */
export class RoundFinder {
  readonly #mg: Minigame;
  readonly #arenas: readonly string[] | undefined;
  /** The listings that have had their turn. The set is cleared when no other listing is left. */
  readonly #tried = new Set<string>();
  /** The listings that have refused the players, or in which play would not start. */
  readonly #failed = new Set<string>();
  #ruledOut: ReadonlySet<string> = new Set();

  constructor(mg: Minigame, arenas: readonly string[] | undefined) {
    this.#mg = mg;
    this.#arenas = arenas;
  }

  /** Returns the listing to try next, or undefined if none is free. */
  next(size: number): Listing | undefined {
    const isFree = (listing: Listing): boolean =>
      listing.players === 0 && !listing.started && !this.#tried.has(listing.id);
    const free = this.#mg.use(listings).shortlist((it) => isFree(it) && this.#suits(it, size));
    const listing = chooseRound(free, { size });
    if (!listing) this.#tried.clear();
    return listing;
  }

  markTried({ id }: Listing): void {
    this.#tried.add(id);
  }

  markFailed({ id }: Listing): void {
    this.#failed.add(id);
  }

  /** Gives up on each arena that fails. Returns false if no arena is left, busy or not. */
  ruleOutFailed(size: number): boolean {
    this.#ruledOut = this.#failed;
    return this.#mg.use(listings).couldOffer((listing) => this.#suits(listing, size));
  }

  /** Ends a round whose players only wait for more players, because that wait may never end. */
  clearWaitingRound(size: number): void {
    const all = this.#mg.use(listings);
    const wouldSuit = (round: Round): boolean =>
      all
        .listRound(round)
        .some((it) => this.#suits({ ...it, freeSeats: it.freeSeats + it.players }, size));
    const round = this.#mg.rounds.find(
      (it) => it.stage === Stage.WAITING && it.alivePlayers.length > 0 && wouldSuit(it),
    );
    if (!round) return;
    round.broadcast('arenakit.tournament.needs-arena');
    this.#mg.use(results).abandon(round);
  }

  #suits(listing: Listing, size: number): boolean {
    return seats(size, this.#arenas)(listing) && !this.#ruledOut.has(listing.id);
  }
}
