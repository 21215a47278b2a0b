import { show, type SeededRandom } from '@arenakit/base';
import type { Arena } from '../contracts/arena.js';
import { InvalidLocationError } from '../contracts/errors.js';
import type { Location } from '../contracts/world/position.js';
import type { RoundContext } from './round-context.js';

/** Returns the spawn with this index. Throws if the arena has no such spawn. */
export function spawnAt({ id, spawns }: Arena, index: number): Location {
  const spawn = typeof index === 'number' ? spawns[index] : undefined;
  if (spawn) return spawn;
  throw new InvalidLocationError(
    `Arena ${show(id)} has no spawn ${show(index)}. Use an index from 0 to ${spawns.length - 1}.`,
  );
}

/** Picks the spawns for one play. No spawn is used twice until all of them have been used. */
export class Spawns {
  readonly generator: SeededRandom;
  readonly #round: Pick<RoundContext, 'arena' | 'config'>;
  #sourceList: readonly Location[] | undefined;
  #left: Location[] = [];

  constructor(round: Pick<RoundContext, 'arena' | 'config'>, generator: SeededRandom) {
    this.#round = round;
    this.generator = generator;
  }

  /** The indexes of the spawns that are not used yet, in the order in which they will be used. */
  get left(): number[] {
    const { spawns } = this.#round.arena;
    return this.#sourceList === spawns ? this.#left.map((spawn) => spawns.indexOf(spawn)) : [];
  }

  set left(indexes: readonly number[]) {
    const { spawns } = this.#round.arena;
    this.#sourceList = spawns;
    this.#left = indexes.flatMap((index) => spawns[index] ?? []);
  }

  at(index: number): Location {
    return spawnAt(this.#round.arena, index);
  }

  next(): Location {
    const { spawns } = this.#round.arena;
    if (this.#left.length === 0 || this.#sourceList !== spawns) {
      const shuffled = this.#round.config.get('randomSpawns');
      this.#left = shuffled ? this.generator.random.shuffle(spawns) : [...spawns];
      this.#sourceList = spawns;
    }
    return this.#left.shift() ?? this.at(0);
  }
}
