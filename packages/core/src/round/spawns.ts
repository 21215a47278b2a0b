import { show, type Dice } from '@arenakit/base';
import { InvalidLocationError } from '../errors.js';
import type { Location } from '../world/position.js';
import type { RoundRuntime } from './runtime.js';

/** Deals an arena's spawns for one play. None is used twice until all have been. */
export class Spawns {
  readonly dice: Dice;
  readonly #round: RoundRuntime;
  #dealing: readonly Location[] | undefined;
  #left: Location[] = [];

  constructor(round: RoundRuntime, dice: Dice) {
    this.#round = round;
    this.dice = dice;
  }

  /** The indices of those that are still to be dealt, in order. */
  get left(): number[] {
    const { spawns } = this.#round.arena;
    return this.#dealing === spawns ? this.#left.map((spawn) => spawns.indexOf(spawn)) : [];
  }

  set left(indices: readonly number[]) {
    const { spawns } = this.#round.arena;
    this.#dealing = spawns;
    this.#left = indices.flatMap((index) => spawns[index] ?? []);
  }

  at(index: number): Location {
    const { id, spawns } = this.#round.arena;
    const spawn = typeof index === 'number' ? spawns[index] : undefined;
    if (spawn) return spawn;
    throw new InvalidLocationError(
      `Arena ${show(id)} has no spawn ${show(index)}. Use an index from 0 to ${spawns.length - 1}.`,
    );
  }

  next(): Location {
    const { spawns } = this.#round.arena;
    if (this.#left.length === 0 || this.#dealing !== spawns) {
      const shuffled = this.#round.config.get('randomSpawns');
      this.#left = shuffled ? this.dice.random.shuffle(spawns) : [...spawns];
      this.#dealing = spawns;
    }
    return this.#left.shift() ?? this.at(0);
  }
}
