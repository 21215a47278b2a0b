import type { Minigame, Player } from '@arenakit/core';
import { data, type Attachment } from '@arenakit/data';
import * as z from 'zod/mini';

/** Pairs, since a name may be any text. Those that the tree no longer has are kept. */
type Counts = [name: string, count: number][];

interface Stored {
  levels: Counts;
  experience: Counts;
}

const countIn = (counts: readonly (readonly [string, number])[], name: string): number =>
  counts.find(([other]) => other === name)?.[1] ?? 0;

function setCount(counts: Counts, name: string, count: number): void {
  const pair = counts.find(([other]) => other === name);
  const kept = Math.max(0, Math.min(Number.MAX_SAFE_INTEGER, count));
  if (pair) pair[1] = kept;
  else counts.push([name, kept]);
}

/** Every player's levels and experience in one tree. Each change is atomic among servers. */
export class Progress {
  readonly #stored: Attachment<Stored>;

  constructor(mg: Minigame) {
    const counts = z._default(z.array(z.tuple([z.string(), z.int().check(z.gte(0))])), []);
    const schema = z.object({ levels: counts, experience: counts });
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

  /** Does nothing where the stored level is no longer `from`, or no longer covers the costs. */
  setLevel(player: Player, skill: string, from: number, to: number, costs: Counts = []): void {
    void this.#stored.update(player, ({ levels, experience }) => {
      const affordable = costs.every(([pool, cost]) => countIn(experience, pool) >= cost);
      if (countIn(levels, skill) !== from || !affordable) return;
      for (const [pool, cost] of costs)
        setCount(experience, pool, countIn(experience, pool) - cost);
      setCount(levels, skill, to);
    });
  }
}
