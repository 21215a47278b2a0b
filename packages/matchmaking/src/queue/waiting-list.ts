import type { Cancel, FeatureContext, Minigame, Player, Round } from '@arenakit/core';
import { handOver } from '../parties/hand-over.js';
import { parties } from '../parties/parties.js';
import { chooseRound, type Listing } from './choose-round.js';
import { joinGroupOf } from './join-group.js';
import type { QueueRefusal } from './refusal.js';
import { listings, type RoundListings } from './listings.js';
import { seatedRoundOf, stopWatching } from './watching.js';

/**
 * The result of asking the queue for a round. `round` is undefined if the player is waiting in the
 * queue, or was sent to another server. In the second case, `sent` is true.
 */
export type QueueResult =
  | { readonly ok: true; readonly round: Round | undefined; readonly sent?: true }
  | { readonly ok: false; readonly reason: QueueRefusal };

/**
 * The place of a single player or of a party's leader. The party can change, so it is looked up at
 * each attempt.
 */
interface WaitingEntry {
  readonly player: Player;
  /** The listings that will not be tried again for this player, by id, with the reason for each. */
  readonly refusals: Map<string, QueueRefusal>;
  joining: boolean;
}

const entryFor = (player: Player): WaitingEntry => ({
  player,
  refusals: new Map(),
  joining: false,
});

/** These refusals are about the player, so every other round would refuse the player too. */
const PLAYER_REFUSALS: readonly QueueRefusal[] = ['present', 'dead', 'save-failed'];
/**
 * How often waiting players are tried again. An arena can be blocked by an overlapping arena of
 * another plugin, and this plugin gets no event when that arena becomes free.
 */
const RETRY_SECONDS = 5;
export const SENT: QueueResult = { ok: true, round: undefined, sent: true };
const WAITING: QueueResult = { ok: true, round: undefined };

interface WaitingListOptions {
  readonly engine: FeatureContext;
  readonly mg: Minigame;
  readonly countVotes: (players: readonly Player[]) => ReadonlyMap<string, number>;
  /** Called just before the queue puts players into a round that they did not pick. */
  readonly onPlace: (players: readonly Player[]) => void;
}

/** Holds the players who wait for a round of one game, and places them in order of arrival. */
export class WaitingList {
  readonly #options: WaitingListOptions;
  readonly #listings: RoundListings;
  readonly #entries = new Map<string, WaitingEntry>();
  #advanceDue = false;
  #reviewDue = false;
  #stopRetrying: Cancel | undefined;

  constructor(options: WaitingListOptions) {
    this.#options = options;
    this.#listings = options.mg.use(listings);
    options.mg.use(parties).onLeaderChange((change) => handOver(this.#entries, change, entryFor));
  }

  /** The waiting players, each with the members of their party. */
  get players(): Player[] {
    return [...this.#entries.values()].flatMap(({ player }) => this.#groupOf(player));
  }

  has({ id }: { readonly id: string }): boolean {
    return this.#entries.has(id);
  }

  add(player: Player): Promise<QueueResult> {
    // Players who came earlier get the first chance at a seat that has only just become free.
    this.#advance();
    const entry = this.#entries.get(player.id) ?? entryFor(player);
    this.#entries.set(player.id, entry);
    this.#stopRetrying ??= this.#options.mg.repeat(RETRY_SECONDS, this.reviewSoon);
    return entry.joining ? Promise.resolve(WAITING) : this.#tryToPlace(entry);
  }

  remove({ id }: { readonly id: string }): boolean {
    const removed = this.#entries.delete(id);
    if (this.#entries.size === 0) {
      this.#stopRetrying?.();
      this.#stopRetrying = undefined;
    }
    return removed;
  }

  /** Like `remove`, but tells the other members of the player's party that they wait no longer. */
  withdraw(player: Player): boolean {
    const { engine } = this.#options;
    if (!this.remove(player)) return false;
    const others = this.#groupOf(player).filter(({ id }) => id !== player.id);
    this.#tellOfLostPlace(others.filter((other) => !seatedRoundOf(engine, other)));
    return true;
  }

  close(): void {
    for (const { player } of this.#entries.values()) this.remove(player);
  }

  /** Tries to place the waiting players at the end of the tick. Call it when a seat may be free. */
  readonly advanceSoon = (): void => {
    if (this.#advanceDue || this.#entries.size === 0) return;
    this.#advanceDue = true;
    this.#options.engine.atEndOfTick(() => this.#advance());
  };

  /**
   * Like `advanceSoon`, but checks every player even if no seat is free. Call it when some players
   * may no longer fit into any round, so that they are refused.
   */
  readonly reviewSoon = (): void => {
    this.#reviewDue = this.#entries.size > 0;
    this.advanceSoon();
  };

  /** Returns the players for whom this player's place stands. */
  #groupOf(player: Player): readonly Player[] {
    const party = this.#options.mg.use(parties).of(player);
    return party?.leader.id === player.id ? party.members : [player];
  }

  #tellOfLostPlace(players: readonly Player[]): void {
    const { mg } = this.#options;
    mg.locale.send(players, 'arenakit.queue.lost', { game: mg.name });
  }

  #advance(): void {
    if (!this.#advanceDue) return;
    const reviewing = this.#reviewDue;
    this.#advanceDue = false;
    this.#reviewDue = false;
    const { engine, mg } = this.#options;
    const hasRoom = (): boolean =>
      this.#listings.shortlistEverywhere(({ freeSeats }) => freeSeats > 0).length > 0;
    for (const entry of this.#entries.values()) {
      if (!reviewing && !hasRoom()) return;
      const group = this.#groupOf(entry.player);
      // A player who is joining a round may be coming only to watch, and then keeps their place.
      if (entry.joining || group.some((player) => engine.isJoining(player))) continue;
      void this.#tryToPlace(entry).then((result) => {
        if (result.ok) return;
        const waiting = new Set(this.players);
        this.#tellOfLostPlace(group.filter((player) => !waiting.has(player)));
        mg.locale.send(entry.player, `arenakit.join.${result.reason}`);
      });
    }
  }

  #tryToPlace(entry: WaitingEntry): Promise<QueueResult> {
    return this.#options.engine.tasks.track(this.#place(entry, new Set()));
  }

  /** Each round decides for itself who may join it, so this tries one round after another. */
  async #place(entry: WaitingEntry, tried: Set<string>): Promise<QueueResult> {
    const { engine, mg, onPlace } = this.#options;
    const group = joinGroupOf(engine, mg, entry.player, { fromQueue: true });
    if (typeof group === 'string') return this.#finish(entry, { ok: false, reason: group });
    if (group.partyRound) return this.#finish(entry, { ok: false, reason: 'party-busy' });
    const { players } = group;
    const isRuledOut = (id: string): boolean =>
      tried.has(id) || entry.refusals.has(id) || players.some((it) => mg.getRound(id)?.isOut(it));
    const listing = this.#choose(players.length, isRuledOut);
    if (!listing) return this.#waitOrRefuse(entry, players.length);
    if (stopWatching(engine, players)) return this.#place(entry, tried);

    const round = listing.remote ? undefined : this.#listings.open(listing);
    // Unloading a plugin frees every seat before it closes the queue, so the player keeps waiting.
    if (this.#listings.unloading) return WAITING;
    tried.add(listing.id);
    entry.joining = true;
    onPlace(players);
    const result = await (listing.remote
      ? this.#listings.remote?.send(players, listing.id)
      : round && this.#listings.enter(round, players));
    entry.joining = false;
    if (result?.ok) return this.#finish(entry, round ? { ok: true, round } : SENT);

    const reason = result?.reason ?? 'unavailable';
    if (PLAYER_REFUSALS.includes(reason)) return this.#finish(entry, { ok: false, reason });
    if (reason === 'unavailable' || reason === 'cancelled') entry.refusals.set(listing.id, reason);
    if (reason === 'full' && listing.newCopy) entry.refusals.set(listing.id, 'too-large');
    // The seats that the group held during the attempt are free again. An occupied arena refuses
    // the group before it holds any seat.
    if (reason !== 'occupied') this.advanceSoon();
    if (this.#entries.get(entry.player.id) !== entry) return { ok: false, reason };
    return this.#place(entry, tried);
  }

  #choose(size: number, isRuledOut: (id: string) => boolean): Listing | undefined {
    const suits = ({ id, freeSeats }: Listing): boolean => freeSeats >= size && !isRuledOut(id);
    const listing = chooseRound(this.#listings.shortlistEverywhere(suits), { size });
    if (listing?.players !== 0) return listing;
    const votes = this.#options.countVotes(this.players);
    return chooseRound(this.#listings.shortlistEverywhere(suits, votes.keys()), { size, votes });
  }

  /** Lets the player wait, unless no round could ever take their group. */
  #waitOrRefuse(entry: WaitingEntry, size: number): QueueResult {
    const suits = ({ id, freeSeats }: Listing): boolean =>
      freeSeats >= size && !entry.refusals.has(id);
    if (this.#listings.couldOffer(suits)) return WAITING;
    const noRoundReason = this.#listings.couldOffer(() => true)
      ? 'too-large'
      : (this.#listings.remote?.noRoundsReason ?? 'no-arenas');
    const [reason = noRoundReason] = entry.refusals.values();
    return this.#finish(entry, { ok: false, reason });
  }

  #finish(entry: WaitingEntry, result: QueueResult): QueueResult {
    if (this.#entries.get(entry.player.id) === entry) this.remove(entry.player);
    return result;
  }
}
