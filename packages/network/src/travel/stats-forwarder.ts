import type { Cancel, KnownPlayer, Minigame } from '@arenakit/core';
import { randomUUID } from 'node:crypto';
import type { NetworkContext } from '../context.js';
import type { StatGains, Message, Sender } from '../wire/messages.js';
import type { Visits } from './visits.js';

const GIVE_UP_MS = 10 * 60_000;

/** One player's stats in one game. */
interface StatsRecord extends StatGains {
  name: string;
}

/** A recipe only adds to the numbers of a record. Applying it to zeros shows what it adds. */
type StatsRecipe = (draft: StatsRecord) => unknown;

/** The part of a game's stats that the forwarder needs. The `records` feature has these methods. */
interface GameStats {
  /** Listens to each change that this server makes to a record. */
  onUpdate(listener: (player: KnownPlayer, recipe: StatsRecipe) => void): Cancel;
  /** Changes a record, and calls the listeners before it returns. */
  update(player: KnownPlayer, recipe: StatsRecipe): void;
}

export type StatsSource = (mg: Minigame) => GameStats;

interface PendingResult {
  /** The name of the home server. It is not the server's `run`, because the server may restart. */
  readonly to: string;
  readonly result: Message<'result'>;
  readonly createdAt: number;
}

function addGains(record: StatsRecord, { counters, ...totals }: StatGains): void {
  for (const stat of ['wins', 'losses', 'draws', 'rating'] as const) record[stat] += totals[stat];
  for (const [name, amount] of Object.entries(counters)) {
    const old = Object.hasOwn(record.counters, name) ? record.counters[name] : undefined;
    record.counters[name] = (old ?? 0) + amount;
  }
}

/**
 * Sends the changes to a visitor's stats to their home server, unless both servers share a
 * database. It sends each change again at every heartbeat, until the home server confirms it.
 */
export class StatsForwarder {
  readonly #context: NetworkContext;
  readonly #visits: Visits;
  readonly #statsOf: StatsSource;
  readonly #unconfirmed = new Map<string, PendingResult>();
  /**
   * The time at which each received result was applied, by id, oldest first. A result that is sent
   * again is found here, so it counts only once.
   */
  readonly #appliedAt = new Map<string, number>();
  /** True while a received result is being applied. That change must not be forwarded again. */
  #applying = false;

  constructor(context: NetworkContext, visits: Visits, statsOf: StatsSource) {
    const { bus } = context;
    this.#context = context;
    this.#visits = visits;
    this.#statsOf = statsOf;
    bus.on('result', (result, sender) => this.#applyResult(result, sender));
    bus.on('counted', ({ id }) => this.#unconfirmed.delete(id));
    bus.onHeartbeat(() => this.#retry());
  }

  /** True if a live server has not confirmed a result yet. */
  get busy(): boolean {
    return [...this.#unconfirmed.values()].some(({ to }) => this.#context.peers.get(to));
  }

  watch(mg: Minigame): void {
    this.#statsOf(mg).onUpdate((player, recipe) => {
      const home = this.#visits.homeOf(player.id);
      if (!home || this.#applying || (home.shared && this.#context.bus.address?.shared)) return;
      const gains = { name: '', wins: 0, losses: 0, draws: 0, rating: 0, counters: {} };
      recipe(gains);
      const result = { type: 'result', id: randomUUID(), game: mg.id, player, gains } as const;
      const pending = { to: home.name, result, createdAt: Date.now() };
      this.#unconfirmed.set(result.id, pending);
      this.#send(pending);
    });
  }

  stop(): void {
    for (const pending of this.#unconfirmed.values()) this.#giveUp(pending);
  }

  #send({ to, result }: PendingResult): void {
    const home = this.#context.peers.get(to);
    if (home) void this.#context.bus.send(home.run, result);
  }

  #retry(): void {
    const now = Date.now();
    for (const pending of this.#unconfirmed.values()) {
      if (now - pending.createdAt > GIVE_UP_MS) this.#giveUp(pending);
      else this.#send(pending);
    }
    for (const [id, appliedAt] of this.#appliedAt) {
      if (now - appliedAt < 2 * GIVE_UP_MS) break;
      this.#appliedAt.delete(id);
    }
  }

  #giveUp({ to, result: { id, game, player } }: PendingResult): void {
    this.#unconfirmed.delete(id);
    this.#context.bus.log.warn(
      `${to} has not confirmed a change to ${player.name}'s stats in ${game}.`,
    );
  }

  #applyResult({ id, game, player, gains }: Message<'result'>, { run }: Sender): void {
    const mg = this.#context.games.get(game)?.mg;
    if (!mg) return;
    if (!this.#appliedAt.has(id)) {
      this.#appliedAt.set(id, Date.now());
      this.#applying = true;
      this.#statsOf(mg).update(player, (draft) => addGains(draft, gains));
      this.#applying = false;
    }
    void this.#context.bus.send(run, { type: 'counted', id });
  }
}
