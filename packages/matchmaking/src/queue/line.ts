import type { Cancel, FeatureContext, Minigame, Player, Round } from '@arenakit/core';
import { parties } from '../parties/parties.js';
import { chooseRound, type Listing } from './choice.js';
import { companyOf } from './company.js';
import type { QueueRefusal } from './refusal.js';
import { listings, type RoundListings } from './listings.js';

/** `round` is undefined for someone who now waits in the queue, or was `sent` to another server. */
export type QueueResult =
  | { readonly ok: true; readonly round: Round | undefined; readonly sent?: true }
  | { readonly ok: false; readonly reason: QueueRefusal };

/** One player's place. Whom they bring is looked up at each try, since their party may change. */
interface Ticket {
  readonly player: Player;
  /** The listings that have turned them away for good, by id, and why. */
  readonly barred: Map<string, QueueRefusal>;
  trying: boolean;
}

/** Any other round would refuse them just the same. */
const PERSONAL: readonly QueueRefusal[] = ['present', 'dead', 'save-failed'];
/** No event of this plugin's says when another plugin's overlapping arena is free again. */
const RETRY_SECONDS = 5;
export const SENT: QueueResult = { ok: true, round: undefined, sent: true };
const WAITING: QueueResult = { ok: true, round: undefined };

interface Surroundings {
  readonly engine: FeatureContext;
  readonly mg: Minigame;
  readonly tally: (players: readonly Player[]) => ReadonlyMap<string, number>;
  /** They are about to be put into a round that they did not pick. */
  readonly onPlace: (players: readonly Player[]) => void;
}

/** Those who wait for a round of one game, in order of arrival. */
export class Line {
  readonly #around: Surroundings;
  readonly #venues: RoundListings;
  readonly #tickets = new Map<string, Ticket>();
  #stale = false;
  #doubtful = false;
  #stopRetrying: Cancel | undefined;

  constructor(around: Surroundings) {
    this.#around = around;
    this.#venues = around.mg.use(listings);
  }

  /** Each with their party. */
  get players(): Player[] {
    const all = this.#around.mg.use(parties);
    return [...this.#tickets.values()].flatMap(({ player }) => all.of(player)?.members ?? player);
  }

  has({ id }: { readonly id: string }): boolean {
    return this.#tickets.has(id);
  }

  add(player: Player): Promise<QueueResult> {
    // Those who came earlier have the first claim on a seat that has only just come free.
    this.#advance();
    const ticket = this.#tickets.get(player.id) ?? { player, barred: new Map(), trying: false };
    this.#tickets.set(player.id, ticket);
    this.#stopRetrying ??= this.#around.mg.repeat(RETRY_SECONDS, this.reviewSoon);
    return ticket.trying ? Promise.resolve(WAITING) : this.#try(ticket);
  }

  remove({ id }: { readonly id: string }): boolean {
    const removed = this.#tickets.delete(id);
    if (this.#tickets.size === 0) {
      this.#stopRetrying?.();
      this.#stopRetrying = undefined;
    }
    return removed;
  }

  close(): void {
    for (const { player } of this.#tickets.values()) this.remove(player);
  }

  /** A seat may have come free. */
  readonly advanceSoon = (): void => {
    if (this.#stale || this.#tickets.size === 0) return;
    this.#stale = true;
    this.#around.engine.atEndOfTick(() => this.#advance());
  };

  /** Some tickets may have become hopeless, so each is looked at even if there is no seat. */
  readonly reviewSoon = (): void => {
    this.#doubtful = this.#tickets.size > 0;
    this.advanceSoon();
  };

  #advance(): void {
    if (!this.#stale) return;
    const reviewing = this.#doubtful;
    this.#stale = this.#doubtful = false;
    const { mg } = this.#around;
    const hasRoom = (): boolean =>
      this.#venues.shortlistEverywhere(({ freeSeats }) => freeSeats > 0).length > 0;
    for (const ticket of this.#tickets.values()) {
      if (!reviewing && !hasRoom()) return;
      if (ticket.trying) continue;
      void this.#try(ticket).then((result) => {
        if (!result.ok) mg.locale.send(ticket.player, `arenakit.join.${result.reason}`);
      });
    }
  }

  #try(ticket: Ticket): Promise<QueueResult> {
    return this.#around.engine.tasks.track(this.#place(ticket, new Set()));
  }

  /** Each round is the judge of who may join it, so they are asked in turn. */
  async #place(ticket: Ticket, tried: Set<string>): Promise<QueueResult> {
    const { engine, mg, onPlace } = this.#around;
    const company = companyOf(engine, mg, ticket.player);
    if (typeof company === 'string') return this.#finish(ticket, { ok: false, reason: company });
    if (company.bound) return this.#finish(ticket, { ok: false, reason: 'party-busy' });
    const { players } = company;
    const venue = this.#choose(players.length, (id) => tried.has(id) || ticket.barred.has(id));
    if (!venue) return this.#wait(ticket, players.length);

    const round = venue.remote ? undefined : this.#venues.open(venue);
    // An unload frees every seat before it closes the queue.
    if (this.#venues.unloading) return WAITING;
    tried.add(venue.id);
    ticket.trying = true;
    onPlace(players);
    const result = await (venue.remote
      ? this.#venues.remote?.send(players, venue.id)
      : round && this.#venues.enter(round, players));
    ticket.trying = false;
    if (result?.ok) return this.#finish(ticket, round ? { ok: true, round } : SENT);

    const reason = result?.reason ?? 'unavailable';
    if (PERSONAL.includes(reason)) return this.#finish(ticket, { ok: false, reason });
    if (reason === 'unavailable' || reason === 'cancelled') ticket.barred.set(venue.id, reason);
    if (reason === 'full' && venue.newCopy) ticket.barred.set(venue.id, 'too-large');
    // The seats that were held for them are free again. A place that is occupied never held any.
    if (reason !== 'occupied') this.advanceSoon();
    if (this.#tickets.get(ticket.player.id) !== ticket) return { ok: false, reason };
    return this.#place(ticket, tried);
  }

  #choose(size: number, isRuledOut: (id: string) => boolean): Listing | undefined {
    const suits = ({ id, freeSeats }: Listing): boolean => freeSeats >= size && !isRuledOut(id);
    const venue = chooseRound(this.#venues.shortlistEverywhere(suits), { size });
    if (venue?.players !== 0) return venue;
    const votes = this.#around.tally(this.players);
    return chooseRound(this.#venues.shortlistEverywhere(suits, votes.keys()), { size, votes });
  }

  /** Nobody is left to wait for a round that will never take them. */
  #wait(ticket: Ticket, size: number): QueueResult {
    const all = this.#venues;
    const suits = ({ id, freeSeats }: Listing): boolean =>
      freeSeats >= size && !ticket.barred.has(id);
    if (all.couldOffer(suits)) return WAITING;
    const lack = all.couldOffer(() => true)
      ? 'too-large'
      : (all.remote?.noRoundsReason ?? 'no-arenas');
    const [reason = lack] = ticket.barred.values();
    return this.#finish(ticket, { ok: false, reason });
  }

  #finish(ticket: Ticket, result: QueueResult): QueueResult {
    if (this.#tickets.get(ticket.player.id) === ticket) this.remove(ticket.player);
    return result;
  }
}
