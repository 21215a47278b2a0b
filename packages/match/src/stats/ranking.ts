import { countBefore } from '@arenakit/base';

/** A line of a leaderboard. */
export interface Placing {
  /** The rank, counted from 1. Players with equal values share a rank. */
  readonly rank: number;
  readonly id: string;
  readonly name: string;
  readonly value: number;
}

export type RankingEntry = Omit<Placing, 'rank'>;

const byRank = (a: RankingEntry, b: RankingEntry): number =>
  b.value - a.value || Number(a.id > b.id) - Number(a.id < b.id);

/** Keeps entries in order, so that one change needs only a search and not a whole sort. */
export class Ranking {
  readonly #entries: RankingEntry[];
  readonly #byId: Map<string, RankingEntry>;

  constructor(entries: readonly RankingEntry[]) {
    this.#entries = [...entries].sort(byRank);
    this.#byId = new Map(entries.map((entry) => [entry.id, entry]));
  }

  /**
   * Sets a player's entry, or removes it if `entry` is undefined. Returns false if nothing changed.
   */
  set(id: string, entry: RankingEntry | undefined): boolean {
    const old = this.#byId.get(id);
    if (old?.value === entry?.value && old?.name === entry?.name) return false;
    if (old) this.#entries.splice(this.#indexOf(old), 1);
    this.#byId.delete(id);
    if (!entry) return true;
    this.#entries.splice(this.#indexOf(entry), 0, entry);
    this.#byId.set(id, entry);
    return true;
  }

  slice(from: number, to: number): Placing[] {
    return this.#entries.slice(from, to).map((entry) => this.#withRank(entry));
  }

  find(id: string): Placing | undefined {
    const entry = this.#byId.get(id);
    return entry && this.#withRank(entry);
  }

  #withRank(entry: RankingEntry): Placing {
    return { ...entry, rank: this.#indexOf({ ...entry, id: '' }) + 1 };
  }

  /** Returns the number of entries that come before this entry. */
  #indexOf(entry: RankingEntry): number {
    return countBefore(this.#entries, (other) => byRank(other, entry) < 0);
  }
}
