import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus, xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import { InvalidArgumentError } from './errors.js';
import { show } from './wording.js';

/**
 * A source of random numbers that come from a seed, so the same seed repeats the same numbers. Call
 * it like `Math.random` to get a number that is at least 0 and less than 1.
 *
 * @example
 * ```ts
 * const { random } = round;
 * const team = random.pick(['red', 'blue']);
 * player.setTeam(team);
 * if (random.chance(0.25)) player.give({ type: 'arrow', count: random.int(1, 6) });
 * ```
 */
export interface Random {
  (): number;
  /** Returns a whole number from `min` to `max`, both included. */
  int(min: number, max: number): number;
  /** Returns true with this probability, which is from 0 to 1. */
  chance(probability: number): boolean;
  /** Returns a random item of the list. Throws if the list is empty. */
  pick<T>(items: readonly T[]): T;
  /** Returns a shuffled copy of the list. */
  shuffle<T>(items: readonly T[]): T[];
}

type Generator = ReturnType<typeof xoroshiro128plus>;

/** Returns the 32-bit FNV-1a hash of a text. */
export function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

/**
 * A seeded sequence of random numbers. Its `state` saves and restores the position in the sequence.
 */
export class SeededRandom {
  readonly random: Random = randomFrom(() => this.#generator);
  #generator: Generator;

  constructor(seed: readonly (string | number)[]) {
    this.#generator = xoroshiro128plus(hashText(JSON.stringify(seed)) | 0);
    // The generator's first outputs still resemble its seed.
    for (let i = 0; i < 8; i++) this.#generator.next();
  }

  get state(): readonly number[] {
    return this.#generator.getState();
  }

  set state(state: readonly number[]) {
    this.#generator = xoroshiro128plusFromState(state);
  }
}

/** Creates a `Random`. The same seed always produces the same sequence. */
export function createRandom(...seed: readonly (string | number)[]): Random {
  return new SeededRandom(seed).random;
}

function randomFrom(generator: () => Generator): Random {
  const next = (): number => uniformFloat64(generator());
  const int = (min: number, max: number): number => {
    if (!Number.isSafeInteger(min) || !Number.isSafeInteger(max) || min > max) {
      throw new InvalidArgumentError(
        `random.int needs two whole numbers, lowest first, but got ${show(min)} and ${show(max)}.`,
      );
    }
    return uniformInt(generator(), min, max);
  };
  return Object.assign(next, {
    int,
    chance: (probability: number) => next() < probability,
    pick<T>(items: readonly T[]): T {
      if (items.length === 0) throw new InvalidArgumentError('random.pick got an empty list.');
      return items[int(0, items.length - 1)] as T;
    },
    shuffle<T>(items: readonly T[]): T[] {
      const shuffled = [...items];
      for (let i = shuffled.length - 1; i > 0; i--) {
        const j = int(0, i);
        [shuffled[i], shuffled[j]] = [shuffled[j] as T, shuffled[i] as T];
      }
      return shuffled;
    },
  });
}
