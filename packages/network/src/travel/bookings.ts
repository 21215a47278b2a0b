import { Stage, type Player, type Round } from '@arenakit/core';
import { listings } from '@arenakit/matchmaking';
import type { Context } from '../context.js';
import type { Showcase } from '../directory/showcase.js';
import type { Guest, Message, Refusal, Sender } from '../wire/messages.js';
import type { Capacity } from './capacity.js';
import type { Reunions } from './reunions.js';
import type { Seats } from './seats.js';
import { createTicket, refusalOf } from './tickets.js';
import type { Visits } from './visits.js';

interface Booking {
  readonly id: string;
  readonly origin: Sender;
  readonly game: Showcase;
  readonly round: Round;
  readonly guests: readonly Guest[];
  /** By player id, until it is used. */
  readonly tickets: Map<string, string>;
  readonly arrived: Player[];
  readonly expiry: NodeJS.Timeout;
  /** Heartbeats in a row that its origin has been missing from. */
  orphaned: number;
}

interface Parts {
  readonly seats: Seats;
  readonly visits: Visits;
  readonly capacity: Capacity;
  readonly reunions: Reunions;
  readonly ticketMs: number;
}

/**
 * Seats that other servers have asked for. Only this server gives out its seats and knows its tickets,
 * so a reservation is atomic, outlasts Redis, and dies with the server.
 */
export class Bookings {
  readonly #context: Context;
  readonly #parts: Parts;
  readonly #all = new Map<string, Booking>();
  readonly #byPlayer = new Map<string, Booking>();

  constructor(context: Context, parts: Parts) {
    const { station, engine, publisher } = context;
    this.#context = context;
    this.#parts = parts;
    station.on('reserve', (request, origin) => {
      const answer = this.#reserve(request, origin);
      // Before the answer, so that their next choice is made from what is left.
      publisher.flush();
      void station.post(origin.run, { type: 'reserved', id: request.id, answer });
    });
    station.on('release', ({ id }) => this.#close(this.#all.get(id)));
    station.onPulse((pulse) => pulse && this.#dropOrphans(pulse.others));
    engine.everyGame.on('server:connect', ({ player }) => this.#arrive(player));
  }

  get size(): number {
    return this.#all.size;
  }

  /** Uses the ticket up, or gives the reason to turn them away. */
  redeem(id: string, ticket: string): string | undefined {
    const tickets = this.#byPlayer.get(id)?.tickets;
    if (!tickets?.has(id) || tickets.get(id) !== ticket) return refusalOf(ticket);
    tickets.delete(id);
    return undefined;
  }

  stop(): void {
    for (const { expiry } of this.#all.values()) clearTimeout(expiry);
    this.#all.clear();
    this.#byPlayer.clear();
  }

  #reserve(request: Message<'reserve'>, origin: Sender): string[] | Refusal {
    const { engine, station, games } = this.#context;
    const { id, guests } = request;
    const game = games.get(request.game);
    if (!station.hosting) return 'draining';
    if (!game || this.#all.has(id)) return 'unavailable';
    for (const guest of guests) {
      // They never came, and are back where they set out.
      const earlier = this.#byPlayer.get(guest.id);
      if (earlier?.origin.run === origin.run) this.#close(earlier);
    }
    if (guests.some(({ id }) => this.#byPlayer.has(id) || engine.host.getPlayer(id))) {
      return 'present';
    }
    if (this.#parts.capacity.left < guests.length) return 'full';
    const round = this.#open(game, request.round, guests.length);
    if (typeof round === 'string') return round;

    const tickets = new Map(guests.map((guest) => [guest.id, createTicket()]));
    const expiry = setTimeout(() => this.#close(booking), this.#parts.ticketMs);
    const booking: Booking = {
      id,
      origin,
      game,
      round,
      guests,
      tickets,
      arrived: [],
      expiry,
      orphaned: 0,
    };
    this.#all.set(id, booking);
    for (const guest of guests) {
      this.#byPlayer.set(guest.id, booking);
      this.#parts.capacity.take(guest.id);
    }
    this.#parts.seats.keep(game, round, guests.length);
    this.#parts.reunions.expect(guests);
    return [...tickets.values()];
  }

  #open(game: Showcase, id: string, size: number): Round | Refusal {
    const [venue, round] = [game.venueOf(id), game.mg.getRound(id)];
    if (round && game.delayed.has(round)) return 'preparing';
    if (!venue) return round && round.phase !== Stage.WAITING ? round.phase : 'full';
    return venue.freeSeats < size ? 'full' : (game.mg.use(listings).open(venue) ?? 'unavailable');
  }

  #arrive(player: Player): void {
    const booking = this.#byPlayer.get(player.id);
    if (!booking || booking.tickets.has(player.id)) return;
    if (booking.arrived.some(({ id }) => id === player.id)) return;
    const home = booking.guests.find(({ id }) => id === player.id)?.home;
    this.#parts.visits.begin(player, home, booking.round);
    this.#context.travelling.add(player.id);
    // Once the host has finished letting them in.
    if (booking.arrived.push(player) === booking.guests.length) {
      queueMicrotask(() => this.#close(booking));
    }
  }

  #dropOrphans(live: readonly Sender[]): void {
    const runs = new Set(live.map(({ run }) => run));
    for (const booking of this.#all.values()) {
      booking.orphaned = runs.has(booking.origin.run) ? 0 : booking.orphaned + 1;
      // Not at the first, since after a restart of Redis every server is missing for one.
      if (booking.orphaned > 1) this.#close(booking);
    }
  }

  /** Seats whoever has come, and frees the rest. */
  #close(booking: Booking | undefined): void {
    if (!booking || !this.#all.delete(booking.id)) return;
    const { game, round, guests, arrived, expiry } = booking;
    clearTimeout(expiry);
    for (const { id } of guests) {
      this.#byPlayer.delete(id);
      if (!this.#context.engine.host.getPlayer(id)) this.#parts.capacity.free(id);
    }
    for (const { id } of arrived) this.#context.travelling.delete(id);
    this.#parts.seats.keep(game, round, -guests.length);
    void this.#context.engine.tasks.track(this.#seat(booking));
  }

  async #seat({ game, round, arrived }: Booking): Promise<void> {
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
