import { countBefore } from '@arenakit/base';

/** A line of a leaderboard. */
export interface Placing {
  /** From 1. Equal values share one. */
  readonly rank: number;
  readonly id: string;
  readonly name: string;
  readonly value: number;
}

export type Entry = Omit<Placing, 'rank'>;

const byRank = (a: Entry, b: Entry): number =>
  b.value - a.value || Number(a.id > b.id) - Number(a.id < b.id);

/** Entries kept in order, so that one change costs a search and not a sort. */
export class Ranking {
  readonly #entries: Entry[];
  readonly #byId: Map<string, Entry>;

  constructor(entries: readonly Entry[]) {
    this.#entries = [...entries].sort(byRank);
    this.#byId = new Map(entries.map((entry) => [entry.id, entry]));
  }

  /** Undefined takes them off. False if that changes nothing. */
  set(id: string, entry: Entry | undefined): boolean {
    const old = this.#byId.get(id);
    if (old?.value === entry?.value && old?.name === entry?.name) return false;
    if (old) this.#entries.splice(this.#placeOf(old), 1);
    this.#byId.delete(id);
    if (!entry) return true;
    this.#entries.splice(this.#placeOf(entry), 0, entry);
    this.#byId.set(id, entry);
    return true;
  }

  slice(from: number, to: number): Placing[] {
    return this.#entries.slice(from, to).map((entry) => this.#ranked(entry));
  }

  find(id: string): Placing | undefined {
    const entry = this.#byId.get(id);
    return entry && this.#ranked(entry);
  }

  #ranked(entry: Entry): Placing {
    return { ...entry, rank: this.#placeOf({ ...entry, id: '' }) + 1 };
  }

  /** How many come before it. */
  #placeOf(entry: Entry): number {
    return countBefore(this.#entries, (other) => byRank(other, entry) < 0);
  }
}
