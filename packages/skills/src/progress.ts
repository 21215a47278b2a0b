import type { Minigame, Player } from '@arenakit/core';
import { data, type Attachment } from '@arenakit/data';
import * as z from 'zod/mini';

/**
 * Counts are stored as pairs, because a name may be any text. Names that have been removed from the
 * tree are kept.
 */
type Counts = [name: string, count: number][];

interface StoredProgress {
  levels: Counts;
  experience: Counts;
  /** The levels whose actions are still pending, because they could not run at the time. */
  owed: Counts;
}

export type Gain = readonly [skill: string, level: number];

/** Levels that have been stored. The caller must run their actions. */
export type Gains = Iterable<Gain>;

/** A stopped loop never reads most of its gains, so they are listed only when they are read. */
function* gainsBetween(skill: string, from: number, to: number): Gains {
  for (let level = from + 1; level <= to; level++) yield [skill, level];
}

const countIn = (counts: readonly (readonly [string, number])[], name: string): number =>
  counts.find(([other]) => other === name)?.[1] ?? 0;

function setCount(counts: Counts, name: string, count: number): void {
  const pair = counts.find(([other]) => other === name);
  const kept = Math.max(0, Math.min(Number.MAX_SAFE_INTEGER, count));
  if (pair) pair[1] = kept;
  else counts.push([name, kept]);
}

/**
 * Stores every player's levels and experience in one tree. Each change is atomic, even when several
 * servers share the storage.
 */
export class ProgressStore {
  readonly #stored: Attachment<StoredProgress>;

  constructor(mg: Minigame) {
    const counts = z._default(z.array(z.tuple([z.string(), z.int().check(z.gte(0))])), []);
    const schema = z.object({ levels: counts, experience: counts, owed: counts });
    this.#stored = mg.use(data).attachment('progress', { schema });
  }

  get ready(): Promise<void> {
    return this.#stored.ready;
  }

  level(player: Player, skill: string): number {
    return countIn(this.#stored.get(player).levels, skill);
  }

  experience(player: Player, pool: string): number {
    return countIn(this.#stored.get(player).experience, pool);
  }

  addExperience(player: Player, pool: string, amount: number): void {
    void this.#stored.update(player, ({ experience }) =>
      setCount(experience, pool, countIn(experience, pool) + amount),
    );
  }

  /**
   * Pays for a level and stores it. Gains nothing if the stored level is not the level before this
   * one, or if the player cannot pay the costs.
   */
  buy(player: Player, skill: string, level: number, costs: Counts): Promise<Gain[]> {
    return this.#change<Gain[]>(player, ({ levels, experience }) => {
      const affordable = costs.every(([pool, cost]) => countIn(experience, pool) >= cost);
      if (countIn(levels, skill) !== level - 1 || !affordable) return [];
      for (const [pool, cost] of costs)
        setCount(experience, pool, countIn(experience, pool) - cost);
      setCount(levels, skill, level);
      return [[skill, level]];
    });
  }

  setLevel(player: Player, skill: string, level: number): Promise<Gains> {
    return this.#change(player, ({ levels }) => {
      const from = countIn(levels, skill);
      setCount(levels, skill, level);
      return gainsBetween(skill, from, level);
    });
  }

  addPending(player: Player, gains: readonly Gain[]): void {
    void this.#stored.update(player, ({ owed }) => {
      for (const [skill, level] of gains) owed.push([skill, level]);
    });
  }

  /**
   * Removes the pending levels that are due, and returns them. Returns undefined if none is due.
   */
  takePending(player: Player, isDue: (gain: Gain) => boolean): Promise<Gains> | undefined {
    if (!this.#stored.get(player).owed.some(isDue)) return undefined;
    return this.#change(player, (stored) => {
      const due = stored.owed.filter(isDue).map(([skill, level]) => [skill, level] as const);
      stored.owed = stored.owed.filter((gain) => !isDue(gain));
      return due;
    });
  }

  /**
   * Resolves when the change is durable. The recipe may run several times. The result is that of
   * its last run, because that run saw the stored data.
   */
  #change<T extends Gains>(player: Player, recipe: (stored: StoredProgress) => T): Promise<T> {
    let gains: T;
    return this.#stored.update(player, (stored) => void (gains = recipe(stored))).then(() => gains);
  }
}
