import type { FeatureContext, Minigame } from '@arenakit/core';
import { listings, queue } from '@arenakit/matchmaking';
import type { Context } from './context.js';
import { NetworkDirectory } from './directory/network-directory.js';
import { Peers } from './directory/peers.js';
import { Publisher } from './directory/publisher.js';
import { Showcase } from './directory/showcase.js';
import { Bookings } from './travel/bookings.js';
import { Capacity } from './travel/capacity.js';
import { Courier } from './travel/courier.js';
import { Departures } from './travel/departures.js';
import { drain } from './travel/drain.js';
import { Invitations } from './travel/invitations.js';
import { Reunions } from './travel/reunions.js';
import { Seats } from './travel/seats.js';
import { Visits } from './travel/visits.js';
import type { Station } from './wire/station.js';

/** One engine's part in the network. */
export class NetworkNode {
  readonly context: Context;
  readonly bookings: Bookings;
  readonly #games = new Map<string, Showcase>();
  readonly #seats: Seats;
  readonly #visits: Visits;
  readonly #courier: Courier;
  readonly #departures: Departures;
  readonly #invitations: Invitations;

  constructor(
    engine: FeatureContext,
    station: Station,
    gateway: Context['gateway'],
    ticketMs: number,
  ) {
    const [peers, publisher] = [new Peers(station), new Publisher(station)];
    const travelling = new Set<string>();
    const context = { engine, station, peers, publisher, gateway, games: this.#games, travelling };
    const reunions = new Reunions(context);
    const [seats, visits, capacity] = [
      new Seats(context),
      new Visits(context),
      new Capacity(context),
    ];
    this.context = context;
    this.bookings = new Bookings(context, { seats, visits, capacity, reunions, ticketMs });
    this.#seats = seats;
    this.#visits = visits;
    this.#courier = new Courier(context, visits);
    this.#departures = new Departures(context, visits, reunions);
    this.#invitations = new Invitations(context);
  }

  /** Publishes a game's rounds, and gives its queue the other servers'. */
  attach(mg: Minigame): void {
    const { engine, station, peers } = this.context;
    const [game, catalogue, here] = [this.#showcaseOf(mg), peers.roundsOf(mg.id), mg.use(listings)];
    const source = new NetworkDirectory(mg, station, catalogue, game);
    mg.extensions.directory.register(source);
    mg.use(queue);
    here.registerRemoteRounds({
      get localRoundsClosed() {
        return !station.hosting;
      },
      get noRoundsReason() {
        if (!station.online) return 'no-network';
        return this.localRoundsClosed ? 'unreachable' : 'no-arenas';
      },
      list: (state) => catalogue.venues(state),
      send: (players, id) => engine.tasks.track(this.#departures.send(mg, players, id)),
      reservedSeats: (round) => this.#seats.keptIn(round),
      invite: (...details) => engine.tasks.track(this.#invitations.invite(mg, ...details)),
      accept: (...details) => engine.tasks.track(this.#invitations.accept(mg, ...details)),
    });
    mg.onClose(catalogue.onChange(() => here.notifySeatsChanged()));
    game.onChange((round) => source.announce({ round, id: `${round}@${station.name}` }));
    this.#seats.guard(game);
    this.#visits.watchParties(mg);
    this.#courier.watch(mg);
  }

  drain(): Promise<void> {
    const parts = { bookings: this.bookings, courier: this.#courier, visits: this.#visits };
    return drain(this.context, parts);
  }

  close(): Promise<void> {
    this.bookings.stop();
    this.#courier.stop();
    return this.context.station.close();
  }

  #showcaseOf(mg: Minigame): Showcase {
    const known = this.#games.get(mg.id);
    if (known) return known;
    const game = new Showcase(mg, this.context.station, this.context.publisher);
    this.#games.set(mg.id, game);
    mg.onClose(() => this.#games.delete(mg.id));
    return game;
  }
}
