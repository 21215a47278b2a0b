import type { Minigame } from '@arenakit/core';
import { records, type PlayerRecord } from '@arenakit/match';
import { randomUUID } from 'node:crypto';
import type { Context } from '../context.js';
import type { Gains, Message, Sender } from '../wire/messages.js';
import type { Visits } from './visits.js';

const GIVE_UP_MS = 10 * 60_000;

interface Parcel {
  /** A server's name, since it may restart meanwhile. */
  readonly to: string;
  readonly result: Message<'result'>;
  readonly made: number;
}

function add(record: PlayerRecord, { counters, ...totals }: Gains): void {
  for (const stat of ['wins', 'losses', 'draws', 'rating'] as const) record[stat] += totals[stat];
  for (const [name, amount] of Object.entries(counters)) {
    const old = Object.hasOwn(record.counters, name) ? record.counters[name] : undefined;
    record.counters[name] = (old ?? 0) + amount;
  }
}

/** Where no database is shared, takes what a visitor gains in stats to their home, until it has counted. */
export class Courier {
  readonly #context: Context;
  readonly #visits: Visits;
  readonly #outbox = new Map<string, Parcel>();
  /** When each arrived, oldest first, so that one that is sent again counts once. */
  readonly #counted = new Map<string, number>();
  #counting = false;

  constructor(context: Context, visits: Visits) {
    const { station } = context;
    this.#context = context;
    this.#visits = visits;
    station.on('result', (result, sender) => this.#count(result, sender));
    station.on('counted', ({ id }) => this.#outbox.delete(id));
    station.onPulse(() => this.#retry());
  }

  /** Whether a server that is up has yet to confirm something. */
  get busy(): boolean {
    return [...this.#outbox.values()].some(({ to }) => this.#context.peers.get(to));
  }

  watch(mg: Minigame): void {
    mg.use(records).onUpdate((player, recipe) => {
      const home = this.#visits.homeOf(player.id);
      if (!home || this.#counting || (home.shared && this.#context.station.address?.shared)) return;
      const gains = { name: '', wins: 0, losses: 0, draws: 0, rating: 0, counters: {} };
      recipe(gains);
      const result = { type: 'result', id: randomUUID(), game: mg.id, player, gains } as const;
      const parcel = { to: home.name, result, made: Date.now() };
      this.#outbox.set(result.id, parcel);
      this.#post(parcel);
    });
  }

  stop(): void {
    for (const parcel of this.#outbox.values()) this.#abandon(parcel);
  }

  #post({ to, result }: Parcel): void {
    const home = this.#context.peers.get(to);
    if (home) void this.#context.station.post(home.run, result);
  }

  #retry(): void {
    const now = Date.now();
    for (const parcel of this.#outbox.values()) {
      if (now - parcel.made > GIVE_UP_MS) this.#abandon(parcel);
      else this.#post(parcel);
    }
    for (const [id, when] of this.#counted) {
      if (now - when < 2 * GIVE_UP_MS) break;
      this.#counted.delete(id);
    }
  }

  #abandon({ to, result: { id, game, player } }: Parcel): void {
    this.#outbox.delete(id);
    this.#context.station.log.warn(
      `${to} has not confirmed a change to ${player.name}'s stats in ${game}.`,
    );
  }

  #count({ id, game, player, gains }: Message<'result'>, { run }: Sender): void {
    const mg = this.#context.games.get(game)?.mg;
    if (!mg) return;
    if (!this.#counted.has(id)) {
      this.#counted.set(id, Date.now());
      this.#counting = true;
      mg.use(records).update(player, (draft) => add(draft, gains));
      this.#counting = false;
    }
    void this.#context.station.post(run, { type: 'counted', id });
  }
}
