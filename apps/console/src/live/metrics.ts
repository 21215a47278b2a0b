import { Stage, type Cancel, type Minigame } from '@arenakit/core';
import type { Source } from '../view/feed.js';
import { kindOf } from '../view/players.js';
import type { Answer } from '../http/gate.js';

const BUCKET_SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, Infinity];
/** Ticks are timed from a scrape until this long after the last. */
const TIMING_MS = 10 * 60_000;

type Sample = readonly [value: number, labels?: Record<string, string>, suffix?: string];

const quoted = (value: string): string =>
  `"${value.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n')}"`;

function family(name: string, type: string, help: string, samples: readonly Sample[]): string {
  const lines = samples.map(([value, labels = {}, suffix = '']) => {
    const pairs = Object.entries(labels).map(([key, text]) => `${key}=${quoted(text)}`);
    return `${name}${suffix}${pairs.length > 0 ? `{${pairs.join()}}` : ''} ${value}\n`;
  });
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${lines.join('')}`;
}

/** Answers in Prometheus's text format. No label names an arena or a player, so there are few series. */
export class Metrics {
  readonly #source: Source;
  readonly #buckets = BUCKET_SECONDS.map((upTo) => ({ upTo, count: 0 }));
  #seconds = 0;
  #stopTiming: Cancel | undefined;
  #lapse: NodeJS.Timeout | undefined;

  constructor(source: Source) {
    this.#source = source;
  }

  scrape(): Answer {
    const { engine, host, tickTimes } = this.#source;
    this.#stopTiming ??= tickTimes?.listen(this.#record);
    clearTimeout(this.#lapse);
    this.#lapse = setTimeout(() => this.close(), TIMING_MS).unref();

    const games = engine.minigames;
    const perGame = (count: (mg: Minigame) => number): Sample[] =>
      games.map((mg) => [count(mg), { game: mg.name }]);
    const rounds = games.flatMap(({ name, rounds }) =>
      Object.values(Stage).map((phase): Sample => {
        return [rounds.filter((round) => round.phase === phase).length, { game: name, phase }];
      }),
    );
    const kinds = host.players.map(kindOf);
    const online = ['person', 'bot', 'browser'].map((kind): Sample => {
      return [kinds.filter((other) => other === kind).length, { kind }];
    });
    const arenas = perGame((mg) => mg.arenas.length);
    const members = perGame((mg) => mg.rounds.reduce((sum, one) => sum + one.players.length, 0));
    const { user, system } = process.cpuUsage();
    const body = [
      family('arenakit_ticks_total', 'counter', 'Ticks since the start.', [[engine.tick]]),
      family('arenakit_players', 'gauge', 'Players online.', online),
      family('arenakit_arenas', 'gauge', 'Arenas.', arenas),
      family('arenakit_rounds', 'gauge', 'Rounds.', rounds),
      family('arenakit_round_players', 'gauge', 'Players in rounds, with spectators.', members),
      tickTimes ? this.#histogram() : '',
      family('process_cpu_seconds_total', 'counter', 'CPU time.', [[(user + system) / 1e6]]),
      family('process_resident_memory_bytes', 'gauge', 'Memory.', [[process.memoryUsage.rss()]]),
    ].join('');
    return { status: 200, body, type: 'text/plain; version=0.0.4' };
  }

  close(): void {
    clearTimeout(this.#lapse);
    this.#stopTiming?.();
    this.#stopTiming = undefined;
  }

  readonly #record = (milliseconds: number): void => {
    const seconds = milliseconds / 1000;
    this.#seconds += seconds;
    for (const bucket of this.#buckets) if (seconds <= bucket.upTo) bucket.count++;
  };

  #histogram(): string {
    return family('arenakit_tick_duration_seconds', 'histogram', 'Ticks, while being scraped.', [
      ...this.#buckets.map(({ upTo, count }): Sample => {
        return [count, { le: upTo === Infinity ? '+Inf' : String(upTo) }, '_bucket'];
      }),
      [this.#seconds, {}, '_sum'],
      [this.#buckets.at(-1)?.count ?? 0, {}, '_count'],
    ]);
  }
}
