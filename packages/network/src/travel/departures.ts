import type { Minigame, Player } from '@arenakit/core';
import { randomUUID } from 'node:crypto';
import type { SeatingResult, QueueRefusal } from '@arenakit/matchmaking';
import type { NetworkContext } from '../context.js';
import { splitId } from '../directory/network-directory.js';
import type { Message, ServerStatus } from '../wire/messages.js';
import { PendingRequests } from '../wire/pending-requests.js';
import type { PartyRestorer } from './party-restorer.js';
import type { Transfers } from './transfers.js';
import type { Visits } from './visits.js';

/** A ticket for each guest, or the reason for the refusal. */
type ReservationAnswer = Message<'reserved'>['answer'];

/** Asks other servers for seats, and sends players to them. */
export class Departures {
  readonly #context: NetworkContext;
  readonly #transfers: Transfers;
  readonly #visits: Visits;
  readonly #partyRestorer: PartyRestorer;
  readonly #requests: PendingRequests<ReservationAnswer>;

  constructor(
    context: NetworkContext,
    transfers: Transfers,
    visits: Visits,
    partyRestorer: PartyRestorer,
  ) {
    this.#context = context;
    this.#requests = new PendingRequests(context.replyTimeoutMs);
    this.#transfers = transfers;
    this.#visits = visits;
    this.#partyRestorer = partyRestorer;
    context.bus.on('reserved', ({ id, answer }) => this.#requests.answer(id, answer));
  }

  /** Sends all of the players to the remote round with this id, or none of them. */
  async send(mg: Minigame, group: readonly Player[], id: string): Promise<SeatingResult> {
    const { bus, peers, gateway, travelling } = this.#context;
    const refuse = (reason: QueueRefusal): SeatingResult => ({ ok: false, reason });
    const remoteRounds = peers.roundsOf(mg.id);
    const round = remoteRounds.get(id)?.round;
    const server = peers.get(splitId(id)[1] ?? '');
    if (!bus.online) return refuse('no-network');
    if (round === undefined || !server) return refuse('unreachable');
    if (group.some((player) => travelling.has(player.id))) return refuse('present');
    if (!group.every((player) => gateway.isClient(player))) return refuse('cancelled');

    const players = this.#partyRestorer.leaderFirst(group);
    const guests = players.map(({ id, name }) => {
      const home = this.#visits.homeOf(id) ?? bus.address;
      return { id, name, home: home?.name === server.name ? undefined : home };
    });
    const request = { type: 'reserve', id: randomUUID(), game: mg.id, round, guests } as const;
    for (const player of players) travelling.add(player.id);
    remoteRounds.addPendingSeats(id, players.length);
    const answer = await this.#requestSeats(server, request);
    remoteRounds.addPendingSeats(id, -players.length);
    for (const player of players) travelling.delete(player.id);

    if (typeof answer === 'string' || players.some(({ online, dead }) => !online || dead)) {
      // A server that did not answer in time may still have reserved the seats.
      const mayBeReserved = typeof answer !== 'string' || answer === 'unreachable';
      if (mayBeReserved) void bus.send(server.run, { type: 'release', id: request.id });
      if (typeof answer === 'string') return refuse(answer);
      return refuse(players.length > 1 ? 'party-busy' : 'dead');
    }
    this.#partyRestorer.expect(guests);
    mg.locale.send(players, 'arenakit.network.sending', { server: server.name });
    for (const [index, player] of players.entries()) {
      const onStayed = (): void => this.#partyRestorer.restore(player);
      this.#transfers.send(player, server, { ticket: answer[index], onStayed });
    }
    return { ok: true };
  }

  #requestSeats(server: ServerStatus, request: Message<'reserve'>): Promise<ReservationAnswer> {
    const { bus, peers } = this.#context;
    const send = async (id: string): Promise<void> => {
      const receivers = await bus.send(server.run, request);
      if (receivers === 0) peers.drop(server);
      if (!receivers) this.#requests.answer(id, receivers === 0 ? 'unreachable' : 'no-network');
    };
    return this.#requests.ask(send, 'unreachable', request.id);
  }
}
