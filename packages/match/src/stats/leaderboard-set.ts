import { didYouMean, ExtensionList, show } from '@arenakit/base';
import { InvalidArgumentError, type Cancel, type Minigame } from '@arenakit/core';
import type { DataCollection } from '@arenakit/data';
import type { Text } from '@arenakit/text';
import { messagesOf, type Label } from '@arenakit/ui';
import { textOf } from '@arenakit/ui/internal';
import { Ranking, type RankingEntry } from './ranking.js';
import type { PlayerRecord } from './records.js';

export const BUILT_IN = ['rating', 'wins', 'losses', 'draws'] as const;
/** The stats that a game has without defining any counter. */
export type BuiltInStat = (typeof BUILT_IN)[number];

type RecordSource = Pick<DataCollection<PlayerRecord>, 'entries' | 'onUpdate' | 'onDelete'>;

export function valueIn(record: PlayerRecord, stat: string): number {
  const builtIn = BUILT_IN.find((name) => name === stat);
  if (builtIn) return Math.round(record[builtIn]);
  return Object.hasOwn(record.counters, stat) ? (record.counters[stat] ?? 0) : 0;
}

/**
 * Returns undefined for a player who is not ranked. That is the case when the value is 0, or, for
 * the rating, when the player has not finished a round yet.
 */
function entryOf(
  id: string,
  record: PlayerRecord | undefined,
  stat: string,
): RankingEntry | undefined {
  if (!record) return undefined;
  const value = valueIn(record, stat);
  const counts = stat === 'rating' ? record.wins + record.losses + record.draws : value;
  return counts === 0 ? undefined : { id, name: record.name, value };
}

/**
 * Holds one game's leaderboards. Each is sorted when it is first read, and is then kept up to date.
 */
export class LeaderboardSet {
  readonly stats: readonly string[];
  readonly #changeListeners = new ExtensionList<(stat: string) => void>();
  readonly #mg: Minigame;
  readonly #labels: ReadonlyMap<string, Label>;
  readonly #records: RecordSource;
  readonly #rankings = new Map<string, Ranking>();

  constructor(
    mg: Minigame,
    records: RecordSource,
    builtIn: readonly BuiltInStat[],
    counters: Readonly<Record<string, Label>> = {},
  ) {
    const t = messagesOf(mg);
    const labels = builtIn.map((stat) => [stat, t(`arenakit.stats.${stat}`)] as const);
    this.#labels = new Map<string, Label>([...labels, ...Object.entries(counters)]);
    this.stats = [...this.#labels.keys()];
    this.#mg = mg;
    this.#records = records;
    records.onUpdate((id, record) => this.#updateRankings(id, record));
    records.onDelete((id) => this.#updateRankings(id, undefined));
  }

  /** Listens to changes from any server. Only a leaderboard that has been read reports them. */
  onChange(listener: (stat: string) => void): Cancel {
    return this.#changeListeners.register(listener);
  }

  /** Returns the label of a stat. Throws if the game does not have the stat. */
  labelOf(stat: string, locale?: string): Text {
    const label = this.#labels.get(stat);
    if (label !== undefined) return textOf(label, locale);
    const hint = didYouMean(String(stat), this.stats);
    throw new InvalidArgumentError(`${this.#mg.name} has no stat ${show(stat)}.${hint}`);
  }

  of(stat: string): Ranking {
    const known = this.#rankings.get(stat);
    if (known) return known;
    this.labelOf(stat);
    const all = this.#records.entries().flatMap(([id, record]) => entryOf(id, record, stat) ?? []);
    const ranking = new Ranking(all);
    this.#rankings.set(stat, ranking);
    return ranking;
  }

  #updateRankings(id: string, record: PlayerRecord | undefined): void {
    for (const [stat, ranking] of this.#rankings) {
      if (!ranking.set(id, entryOf(id, record, stat))) continue;
      for (const listener of this.#changeListeners.all) listener(stat);
    }
  }
}
