import {
  keyOf,
  roundCard,
  type Message,
  type RoundCard,
  type Sender,
  type ServerCard,
} from '../wire/messages.js';
import type { Station } from '../wire/station.js';
import { Catalogue, RemoteRound } from './catalogue.js';

type News = Message<'rounds' | 'rewritten'>;

interface Peer {
  card: ServerCard;
  /** Of its rounds as they are known here. */
  revision: number;
  readonly rounds: Map<string, RemoteRound>;
  /** While its rounds are being read: the news that has come meanwhile. */
  backlog?: News[] | undefined;
}

/** The other live servers, and a copy of their rounds that follows each change and mends each gap. */
export class Peers {
  readonly #station: Station;
  readonly #peers = new Map<string, Peer>();
  readonly #games = new Map<string, Catalogue>();

  constructor(station: Station) {
    this.#station = station;
    station.onPulse((pulse) => this.#review(pulse?.others ?? []));
    station.on('goodbye', (_, sender) => this.drop(sender));
    for (const type of ['rounds', 'rewritten'] as const) {
      station.on(type, (news, { name, run }) => {
        const peer = this.#peers.get(name);
        if (peer?.card.run === run) this.#follow(peer, news);
      });
    }
  }

  get all(): ServerCard[] {
    return Array.from(this.#peers.values(), ({ card }) => card);
  }

  get(name: string): ServerCard | undefined {
    return this.#peers.get(name)?.card;
  }

  roundsOf(game: string): Catalogue {
    const catalogue = this.#games.get(game) ?? new Catalogue();
    this.#games.set(game, catalogue);
    return catalogue;
  }

  drop({ name, run }: Sender): void {
    const peer = this.#peers.get(name);
    if (peer?.card.run !== run) return;
    this.#peers.delete(name);
    this.#apply(peer, [], [...peer.rounds.keys()]);
  }

  #review(cards: readonly ServerCard[]): void {
    const live = new Set(cards.map(({ run }) => run));
    for (const card of this.all) if (!live.has(card.run)) this.drop(card);
    for (const card of cards) {
      const peer = this.#peers.get(card.name) ?? { card, revision: -1, rounds: new Map() };
      this.#peers.set(card.name, peer);
      // By its previous card, since news of what this one counts may be on its way.
      if (peer.revision < peer.card.revision) void this.#read(peer);
      peer.card = card;
    }
  }

  #follow(peer: Peer, news: News): void {
    if (peer.backlog) return void peer.backlog.push(news);
    if (news.revision <= peer.revision) return;
    if (news.type === 'rewritten' || news.revision > peer.revision + 1)
      return void this.#read(peer);
    peer.revision = news.revision;
    this.#apply(peer, news.set, news.gone);
  }

  async #read(peer: Peer): Promise<void> {
    if (peer.backlog) return;
    const backlog: News[] = (peer.backlog = []);
    const stored = await this.#station.registry.read(peer.card.run).catch(() => undefined);
    peer.backlog = undefined;
    if (!stored || this.#peers.get(peer.card.name) !== peer) return;
    const cards = stored.cards.flatMap(
      (text) => this.#station.reader.read(roundCard, text, 'round') ?? [],
    );
    const kept = new Set(cards.map(keyOf));
    peer.revision = stored.revision;
    this.#apply(
      peer,
      cards,
      [...peer.rounds.keys()].filter((key) => !kept.has(key)),
    );
    for (const news of backlog) this.#follow(peer, news);
  }

  #apply(
    { card: { name }, rounds }: Peer,
    set: readonly RoundCard[],
    gone: readonly string[],
  ): void {
    for (const key of gone) {
      const round = rounds.get(key);
      rounds.delete(key);
      if (round) this.roundsOf(round.card.game).delete(round);
    }
    for (const card of set) {
      const round = new RemoteRound(card, name);
      rounds.set(keyOf(card), round);
      this.roundsOf(card.game).set(round);
    }
  }
}
