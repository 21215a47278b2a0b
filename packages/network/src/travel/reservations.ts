import { Stage, type Player, type Round } from '@arenakit/core';
import { listings } from '@arenakit/matchmaking';
import type { NetworkContext } from '../context.js';
import type { LocalListings } from '../directory/local-listings.js';
import type { Guest, Message, ReservationRefusal, Sender } from '../wire/messages.js';
import type { ClientCapacity } from './client-capacity.js';
import type { PartyRestorer } from './party-restorer.js';
import type { ReservedSeats } from './reserved-seats.js';
import { createTicket, refusalOf } from './tickets.js';
import type { Visits } from './visits.js';

interface Reservation {
  readonly id: string;
  readonly origin: Sender;
  readonly game: LocalListings;
  readonly round: Round;
  readonly guests: readonly Guest[];
  /** The tickets that have not been used yet, by player id. */
  readonly tickets: Map<string, string>;
  readonly arrived: Player[];
  readonly expiry: NodeJS.Timeout;
  /** The number of heartbeats in a row in which the server that asked was missing. */
  missedHeartbeats: number;
}

interface ReservationParts {
  readonly seats: ReservedSeats;
  readonly visits: Visits;
  readonly capacity: ClientCapacity;
  readonly partyRestorer: PartyRestorer;
  readonly ticketMs: number;
}

/**
 * Handles other servers' requests for seats on this server. Only this server gives out its seats
 * and knows its tickets. So a reservation is atomic, survives a failure of Redis, and ends when
 * this server stops.
 */
export class Reservations {
  readonly #context: NetworkContext;
  readonly #parts: ReservationParts;
  readonly #byId = new Map<string, Reservation>();
  readonly #byPlayer = new Map<string, Reservation>();

  constructor(context: NetworkContext, parts: ReservationParts) {
    const { bus, engine, publisher } = context;
    this.#context = context;
    this.#parts = parts;
    bus.on('reserve', (request, origin) => {
      const answer = this.#reserve(request, origin);
      // Publish before answering, so that the other server makes its next choice from the seats
      // that are left.
      publisher.flush();
      void bus.send(origin.run, { type: 'reserved', id: request.id, answer });
    });
    bus.on('release', ({ id }) => this.#close(this.#byId.get(id)));
    bus.onHeartbeat((heartbeat) => heartbeat && this.#closeAbandoned(heartbeat.others));
    engine.everyGame.on('server:connect', ({ player }) => this.#onConnect(player));
  }

  get size(): number {
    return this.#byId.size;
  }

  /**
   * Uses up a player's ticket. If the ticket is not valid, it returns the reason to refuse them.
   */
  redeem(id: string, ticket: string): string | undefined {
    const tickets = this.#byPlayer.get(id)?.tickets;
    if (!tickets?.has(id) || tickets.get(id) !== ticket) return refusalOf(ticket);
    tickets.delete(id);
    return undefined;
  }

  stop(): void {
    for (const { expiry } of this.#byId.values()) clearTimeout(expiry);
    this.#byId.clear();
    this.#byPlayer.clear();
  }

  #reserve(request: Message<'reserve'>, origin: Sender): string[] | ReservationRefusal {
    const { engine, bus, games } = this.#context;
    const { id, guests } = request;
    const game = games.get(request.game);
    if (!bus.hosting) return 'draining';
    if (!game || this.#byId.has(id)) return 'unavailable';
    for (const guest of guests) {
      // The guest did not arrive for an earlier reservation, and is back on the server that made
      // it.
      const earlier = this.#byPlayer.get(guest.id);
      if (earlier?.origin.run === origin.run) this.#close(earlier);
    }
    if (guests.some(({ id }) => this.#byPlayer.has(id) || engine.host.getPlayer(id))) {
      return 'present';
    }
    if (this.#parts.capacity.remaining < guests.length) return 'full';
    const round = this.#openRound(game, request.round, guests.length);
    if (typeof round === 'string') return round;

    const tickets = new Map(guests.map((guest) => [guest.id, createTicket()]));
    const expiry = setTimeout(() => this.#close(reservation), this.#parts.ticketMs);
    const reservation: Reservation = {
      id,
      origin,
      game,
      round,
      guests,
      tickets,
      arrived: [],
      expiry,
      missedHeartbeats: 0,
    };
    this.#byId.set(id, reservation);
    for (const guest of guests) {
      this.#byPlayer.set(guest.id, reservation);
      this.#parts.capacity.take(guest.id);
    }
    this.#parts.seats.reserve(game, round, guests.length);
    this.#parts.partyRestorer.expect(guests);
    return [...tickets.values()];
  }

  #openRound(game: LocalListings, id: string, size: number): Round | ReservationRefusal {
    const listing = game.listingOf(id);
    const round = game.mg.getRound(id);
    if (round && game.isDelayed(round)) return 'preparing';
    if (!listing) return round && round.phase !== Stage.WAITING ? round.phase : 'full';
    return listing.freeSeats < size
      ? 'full'
      : (game.mg.use(listings).open(listing) ?? 'unavailable');
  }

  #onConnect(player: Player): void {
    const reservation = this.#byPlayer.get(player.id);
    if (!reservation) return;
    // Behind a proxy no ticket travels. The id that the proxy forwards is enough to claim the seat.
    if (reservation.tickets.has(player.id) && !this.#context.gateway.proxied) return;
    if (reservation.arrived.some(({ id }) => id === player.id)) return;
    const home = reservation.guests.find(({ id }) => id === player.id)?.home;
    this.#parts.visits.begin(player, home, reservation.round);
    this.#context.travelling.add(player.id);
    // Wait until the host has finished letting the last guest in.
    if (reservation.arrived.push(player) === reservation.guests.length) {
      queueMicrotask(() => this.#close(reservation));
    }
  }

  #closeAbandoned(live: readonly Sender[]): void {
    const runs = new Set(live.map(({ run }) => run));
    for (const reservation of this.#byId.values()) {
      reservation.missedHeartbeats = runs.has(reservation.origin.run)
        ? 0
        : reservation.missedHeartbeats + 1;
      // One missed heartbeat is allowed, because every server misses one after Redis restarts.
      if (reservation.missedHeartbeats > 1) this.#close(reservation);
    }
  }

  /** Ends a reservation. It seats the guests who have arrived, and frees the other seats. */
  #close(reservation: Reservation | undefined): void {
    if (!reservation || !this.#byId.delete(reservation.id)) return;
    const { game, round, guests, arrived, expiry } = reservation;
    clearTimeout(expiry);
    for (const { id } of guests) {
      this.#byPlayer.delete(id);
      if (!this.#context.engine.host.getPlayer(id)) this.#parts.capacity.free(id);
    }
    for (const { id } of arrived) this.#context.travelling.delete(id);
    this.#parts.seats.reserve(game, round, -guests.length);
    void this.#context.engine.tasks.track(this.#seatArrivals(reservation));
  }

  async #seatArrivals({ game, round, arrived }: Reservation): Promise<void> {
    const { engine } = this.#context;
    const players = arrived.flatMap(({ id }) => engine.host.getPlayer(id) ?? []);
    if (players.length > 0) {
      const result = round.destroyed
        ? undefined
        : await game.mg.use(listings).enter(round, players);
      if (!result?.ok) {
        game.mg.locale.send(players, `arenakit.join.${result?.reason ?? 'unavailable'}`);
        for (const player of players) this.#parts.visits.endSoon(player);
      }
    }
    this.#parts.seats.resume(game, round);
  }
}
