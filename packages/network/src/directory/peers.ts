import {
  keyOf,
  roundStatus,
  type Message,
  type RoundStatus,
  type Sender,
  type ServerStatus,
} from '../wire/messages.js';
import type { MessageBus } from '../wire/message-bus.js';
import { RemoteRoundIndex } from './remote-round-index.js';
import { RemoteRound } from './remote-round.js';

type RoundsUpdate = Message<'rounds' | 'rewritten'>;

interface Peer {
  status: ServerStatus;
  /** The revision of the peer's rounds that this server has. */
  revision: number;
  readonly rounds: Map<string, RemoteRound>;
  /** Set while the peer's rounds are being read. It holds the updates that arrive meanwhile. */
  backlog?: RoundsUpdate[] | undefined;
}

/**
 * Tracks the other live servers, and keeps a copy of their rounds. It applies each update to the
 * copy, and reads all of a server's rounds again if it has missed an update.
 */
export class Peers {
  readonly #bus: MessageBus;
  readonly #peers = new Map<string, Peer>();
  readonly #games = new Map<string, RemoteRoundIndex>();

  constructor(bus: MessageBus) {
    this.#bus = bus;
    bus.onHeartbeat((heartbeat) => this.#updateServers(heartbeat?.others ?? []));
    bus.on('goodbye', (_, sender) => this.drop(sender));
    for (const type of ['rounds', 'rewritten'] as const) {
      bus.on(type, (update, { name, run }) => {
        const peer = this.#peers.get(name);
        if (peer?.status.run === run) this.#receiveUpdate(peer, update);
      });
    }
  }

  get all(): ServerStatus[] {
    return Array.from(this.#peers.values(), ({ status }) => status);
  }

  get(name: string): ServerStatus | undefined {
    return this.#peers.get(name)?.status;
  }

  roundsOf(game: string): RemoteRoundIndex {
    const remoteRounds = this.#games.get(game) ?? new RemoteRoundIndex();
    this.#games.set(game, remoteRounds);
    return remoteRounds;
  }

  drop({ name, run }: Sender): void {
    const peer = this.#peers.get(name);
    if (peer?.status.run !== run) return;
    this.#peers.delete(name);
    this.#applyChanges(peer, [], [...peer.rounds.keys()]);
  }

  #updateServers(statuses: readonly ServerStatus[]): void {
    const live = new Set(statuses.map(({ run }) => run));
    for (const status of this.all) if (!live.has(status.run)) this.drop(status);
    for (const status of statuses) {
      const peer = this.#peers.get(status.name) ?? { status, revision: -1, rounds: new Map() };
      this.#peers.set(status.name, peer);
      // Compare with the previous heartbeat. The updates that the new heartbeat counts may still be
      // on their way.
      if (peer.revision < peer.status.revision) void this.#readAllRounds(peer);
      peer.status = status;
    }
  }

  #receiveUpdate(peer: Peer, update: RoundsUpdate): void {
    if (peer.backlog) return void peer.backlog.push(update);
    if (update.revision <= peer.revision) return;
    if (update.type === 'rewritten' || update.revision > peer.revision + 1)
      return void this.#readAllRounds(peer);
    peer.revision = update.revision;
    this.#applyChanges(peer, update.set, update.gone);
  }

  async #readAllRounds(peer: Peer): Promise<void> {
    if (peer.backlog) return;
    const backlog: RoundsUpdate[] = [];
    peer.backlog = backlog;
    const stored = await this.#bus.store.read(peer.status.run).catch(() => undefined);
    peer.backlog = undefined;
    if (!stored || this.#peers.get(peer.status.name) !== peer) return;
    const statuses = stored.statuses.flatMap(
      (text) => this.#bus.parser.parse(roundStatus, text, 'round') ?? [],
    );
    const kept = new Set(statuses.map(keyOf));
    peer.revision = stored.revision;
    this.#applyChanges(
      peer,
      statuses,
      [...peer.rounds.keys()].filter((key) => !kept.has(key)),
    );
    for (const update of backlog) this.#receiveUpdate(peer, update);
  }

  #applyChanges(
    { status: { name }, rounds }: Peer,
    set: readonly RoundStatus[],
    gone: readonly string[],
  ): void {
    for (const key of gone) {
      const round = rounds.get(key);
      rounds.delete(key);
      if (round) this.roundsOf(round.status.game).delete(round);
    }
    for (const status of set) {
      const round = new RemoteRound(status, name);
      rounds.set(keyOf(status), round);
      this.roundsOf(status.game).set(round);
    }
  }
}
