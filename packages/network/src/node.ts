import type { FeatureContext, Minigame } from '@arenakit/core';
import { listings, queue } from '@arenakit/matchmaking';
import type { NetworkContext } from './context.js';
import { NetworkDirectory } from './directory/network-directory.js';
import { Peers } from './directory/peers.js';
import { RoundPublisher } from './directory/round-publisher.js';
import { LocalListings } from './directory/local-listings.js';
import { Reservations } from './travel/reservations.js';
import { ClientCapacity } from './travel/client-capacity.js';
import { StatsForwarder, type StatsSource } from './travel/stats-forwarder.js';
import { Departures } from './travel/departures.js';
import { drain } from './travel/drain.js';
import { Invitations } from './travel/invitations.js';
import { PartyRestorer } from './travel/party-restorer.js';
import { ReservedSeats } from './travel/reserved-seats.js';
import { Transfers } from './travel/transfers.js';
import { Visits } from './travel/visits.js';
import type { MessageBus } from './wire/message-bus.js';

interface NetworkNodeOptions extends Pick<NetworkContext, 'gateway' | 'replyTimeoutMs'> {
  readonly ticketMs: number;
  readonly statsOf: StatsSource;
}

/** Builds the parts that one engine needs to be on a network, and connects each game to them. */
export class NetworkNode {
  readonly context: NetworkContext;
  readonly reservations: Reservations;
  readonly #games = new Map<string, LocalListings>();
  readonly #seats: ReservedSeats;
  readonly #transfers: Transfers;
  readonly #visits: Visits;
  readonly #statsForwarder: StatsForwarder;
  readonly #departures: Departures;
  readonly #invitations: Invitations;

  constructor(engine: FeatureContext, bus: MessageBus, options: NetworkNodeOptions) {
    const { gateway, ticketMs, replyTimeoutMs, statsOf } = options;
    const peers = new Peers(bus);
    const publisher = new RoundPublisher(bus);
    const travelling = new Set<string>();
    const context = {
      engine,
      bus,
      peers,
      publisher,
      gateway,
      games: this.#games,
      travelling,
      replyTimeoutMs,
    };
    const partyRestorer = new PartyRestorer(context);
    const seats = new ReservedSeats(context);
    const transfers = new Transfers(context, ticketMs);
    const visits = new Visits(context, transfers);
    const capacity = new ClientCapacity(context);
    this.context = context;
    this.reservations = new Reservations(context, {
      seats,
      visits,
      capacity,
      partyRestorer,
      ticketMs,
    });
    this.#seats = seats;
    this.#transfers = transfers;
    this.#visits = visits;
    this.#statsForwarder = new StatsForwarder(context, visits, statsOf);
    this.#departures = new Departures(context, transfers, visits, partyRestorer);
    this.#invitations = new Invitations(context, transfers);
  }

  /**
   * Publishes a game's rounds, and adds the other servers' rounds to its queue and its directory.
   */
  attach(mg: Minigame): void {
    const { engine, bus, peers } = this.context;
    const game = this.#localListingsOf(mg);
    const remoteRounds = peers.roundsOf(mg.id);
    const gameListings = mg.use(listings);
    const source = new NetworkDirectory(mg, bus, remoteRounds, game);
    mg.extensions.directory.register(source);
    mg.use(queue);
    gameListings.registerRemoteRounds({
      get localRoundsClosed() {
        return !bus.hosting;
      },
      get noRoundsReason() {
        if (!bus.online) return 'no-network';
        return this.localRoundsClosed ? 'unreachable' : 'no-arenas';
      },
      list: (state) => remoteRounds.listings(state),
      send: (players, id) => engine.tasks.track(this.#departures.send(mg, players, id)),
      reservedSeats: (round) => this.#seats.reservedIn(round),
      invite: (...args) => engine.tasks.track(this.#invitations.invite(mg, ...args)),
      accept: (...args) => engine.tasks.track(this.#invitations.accept(mg, ...args)),
    });
    mg.onClose(remoteRounds.onChange(() => gameListings.notifySeatsChanged()));
    mg.onClose(
      this.context.engine.visibility.onVanishing(({ id }) => {
        const member = mg.getMGPlayer(id);
        if (member) game.markChanged(member.round.id);
      }),
    );
    game.onChange((round) => source.notifyChanged({ round, id: `${round}@${bus.name}` }));
    this.#seats.guard(game);
    this.#visits.watchParties(mg);
    this.#statsForwarder.watch(mg);
  }

  drain(maxSeconds: number): Promise<void> {
    const parts = {
      reservations: this.reservations,
      statsForwarder: this.#statsForwarder,
      transfers: this.#transfers,
      visits: this.#visits,
    };
    return drain(this.context, parts, maxSeconds);
  }

  close(): Promise<void> {
    this.reservations.stop();
    this.#transfers.stop();
    this.#statsForwarder.stop();
    return this.context.bus.close();
  }

  #localListingsOf(mg: Minigame): LocalListings {
    const known = this.#games.get(mg.id);
    if (known) return known;
    const game = new LocalListings(mg, this.context.bus, this.context.publisher);
    this.#games.set(mg.id, game);
    mg.onClose(() => this.#games.delete(mg.id));
    return game;
  }
}
