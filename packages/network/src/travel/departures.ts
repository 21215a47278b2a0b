import type { Minigame, Player } from '@arenakit/core';
import { randomUUID } from 'node:crypto';
import type { SeatingResult, QueueRefusal } from '@arenakit/matchmaking';
import type { Context } from '../context.js';
import { splitId } from '../directory/network-directory.js';
import type { Message, ServerCard } from '../wire/messages.js';
import { Questions } from '../wire/questions.js';
import type { Reunions } from './reunions.js';
import type { Visits } from './visits.js';

/** A ticket for each guest, or why not. */
type Answer = Message<'reserved'>['answer'];

/** Asks other servers for seats, and sends players to them. */
export class Departures {
  readonly #context: Context;
  readonly #visits: Visits;
  readonly #reunions: Reunions;
  readonly #questions = new Questions<Answer>();

  constructor(context: Context, visits: Visits, reunions: Reunions) {
    this.#context = context;
    this.#visits = visits;
    this.#reunions = reunions;
    context.station.on('reserved', ({ id, answer }) => this.#questions.answer(id, answer));
  }

  /** All of them go, or none. */
  async send(mg: Minigame, company: readonly Player[], id: string): Promise<SeatingResult> {
    const { station, peers, gateway, travelling } = this.#context;
    const refuse = (reason: QueueRefusal): SeatingResult => ({ ok: false, reason });
    const catalogue = peers.roundsOf(mg.id);
    const round = catalogue.get(id)?.round;
    const server = peers.get(splitId(id)[1] ?? '');
    if (!station.online) return refuse('no-network');
    if (round === undefined || !server) return refuse('unreachable');
    if (company.some((player) => travelling.has(player.id))) return refuse('present');
    if (!company.every((player) => gateway.isClient(player))) return refuse('cancelled');

    const players = this.#reunions.leaderFirst(company);
    const guests = players.map(({ id, name }) => {
      const home = this.#visits.homeOf(id) ?? station.address;
      return { id, name, home: home?.name === server.name ? undefined : home };
    });
    const request = { type: 'reserve', id: randomUUID(), game: mg.id, round, guests } as const;
    for (const player of players) travelling.add(player.id);
    catalogue.noteAsked(id, players.length);
    const answer = await this.#ask(server, request);
    catalogue.noteAsked(id, -players.length);
    for (const player of players) travelling.delete(player.id);

    if (typeof answer === 'string' || players.some(({ online, dead }) => !online || dead)) {
      // An answer that did not come may yet be a yes.
      const held = typeof answer !== 'string' || answer === 'unreachable';
      if (held) void station.post(server.run, { type: 'release', id: request.id });
      if (typeof answer === 'string') return refuse(answer);
      return refuse(players.length > 1 ? 'party-busy' : 'dead');
    }
    this.#reunions.expect(guests);
    mg.locale.send(players, 'arenakit.network.sending', { server: server.name });
    players.forEach((player, index) => gateway.transfer(player, server, answer[index]));
    return { ok: true };
  }

  #ask(server: ServerCard, request: Message<'reserve'>): Promise<Answer> {
    const { station, peers } = this.#context;
    const post = async (id: string): Promise<void> => {
      const hearers = await station.post(server.run, request);
      if (hearers === 0) peers.drop(server);
      if (!hearers) this.#questions.answer(id, hearers === 0 ? 'unreachable' : 'no-network');
    };
    return this.#questions.ask(post, 'unreachable', request.id);
  }
}
