import { Stage, type Cancel } from '@arenakit/core';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { HttpResponse } from '../http/access.js';
import type { FeedSource } from '../view/feed.js';
import { kindOf } from '../view/players.js';
import type { ServerHealth } from './health.js';

const BUCKET_SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1];
/** Ticks are timed from the first scrape until this long after the last scrape. */
const TIMING_MS = 10 * 60_000;

/** Registers the game's metrics. No label names an arena or a player, so there are few series. */
function registerGameMetrics(registry: Registry, { engine, host }: FeedSource): void {
  const registers = [registry];
  new Counter({
    name: 'arenakit_ticks_total',
    help: 'Ticks since the start.',
    registers,
    collect() {
      this.reset();
      this.inc(engine.tick);
    },
  });
  new Gauge({
    name: 'arenakit_players',
    help: 'Players online.',
    labelNames: ['kind'],
    registers,
    collect() {
      for (const kind of ['person', 'bot', 'browser']) this.set({ kind }, 0);
      for (const player of host.players) this.inc({ kind: kindOf(player) });
    },
  });
  // These gauges are reset at each scrape, so that an unloaded plugin's series disappear.
  new Gauge({
    name: 'arenakit_arenas',
    help: 'Arenas.',
    labelNames: ['game'],
    registers,
    collect() {
      this.reset();
      for (const { name, arenas } of engine.minigames) this.set({ game: name }, arenas.length);
    },
  });
  new Gauge({
    name: 'arenakit_rounds',
    help: 'Rounds.',
    labelNames: ['game', 'phase'],
    registers,
    collect() {
      this.reset();
      for (const { name, rounds } of engine.minigames) {
        for (const phase of Object.values(Stage)) {
          this.set({ game: name, phase }, rounds.filter((round) => round.phase === phase).length);
        }
      }
    },
  });
  new Gauge({
    name: 'arenakit_round_players',
    help: 'Players in rounds, with spectators.',
    labelNames: ['game'],
    registers,
    collect() {
      this.reset();
      for (const { name, rounds } of engine.minigames) {
        const players = rounds.reduce((sum, round) => sum + round.players.length, 0);
        this.set({ game: name }, players);
      }
    },
  });
}

function registerWriteMetrics(registry: Registry, health: ServerHealth): void {
  new Counter({
    name: 'arenakit_writes_failed_total',
    help: 'Failed attempts to write.',
    labelNames: ['store'],
    registers: [registry],
    collect() {
      this.reset();
      for (const [store, count] of Object.entries(health.failedWrites()))
        this.inc({ store }, count);
    },
  });
  new Gauge({
    name: 'arenakit_writes_queued',
    help: 'Changes that are not written yet.',
    labelNames: ['queue'],
    registers: [registry],
    collect() {
      for (const [queue, count] of Object.entries(health.queuedWrites()))
        this.set({ queue }, count);
    },
  });
}

/** `collectDefaultMetrics` is not used, because it starts monitors that cannot be stopped. */
function registerProcessMetrics(registry: Registry): void {
  new Counter({
    name: 'process_cpu_seconds_total',
    help: 'CPU time.',
    registers: [registry],
    collect() {
      const { user, system } = process.cpuUsage();
      this.reset();
      this.inc((user + system) / 1e6);
    },
  });
  new Gauge({
    name: 'process_resident_memory_bytes',
    help: 'Memory.',
    registers: [registry],
    collect() {
      this.set(process.memoryUsage.rss());
    },
  });
}

/** Reports one server's metrics to Prometheus. Each console has a registry of its own. */
export class Metrics {
  readonly #registry = new Registry();
  readonly #startTiming: (() => Cancel) | undefined;
  #stopTiming: Cancel | undefined;
  #timingTimeout: NodeJS.Timeout | undefined;

  constructor(source: FeedSource, health?: ServerHealth) {
    const { tickTimes } = source;
    registerGameMetrics(this.#registry, source);
    if (health) registerWriteMetrics(this.#registry, health);
    if (tickTimes) {
      const durations = new Histogram({
        name: 'arenakit_tick_duration_seconds',
        help: 'Ticks, while being scraped.',
        buckets: BUCKET_SECONDS,
        registers: [this.#registry],
      });
      this.#startTiming = () =>
        tickTimes.listen((milliseconds) => durations.observe(milliseconds / 1000));
    }
    registerProcessMetrics(this.#registry);
  }

  async scrape(): Promise<HttpResponse> {
    this.#stopTiming ??= this.#startTiming?.();
    clearTimeout(this.#timingTimeout);
    this.#timingTimeout = setTimeout(() => this.close(), TIMING_MS).unref();
    const body = await this.#registry.metrics();
    return { status: 200, body, type: 'text/plain; version=0.0.4' };
  }

  /** Stops timing ticks until the next scrape. */
  close(): void {
    clearTimeout(this.#timingTimeout);
    this.#stopTiming?.();
    this.#stopTiming = undefined;
  }
}
