import type { Position } from '../../contracts/world/position.js';

const indexOf = ({ x, y, z }: Position): number =>
  ((Math.floor(y) & 15) << 8) | ((Math.floor(z) & 15) << 4) | (Math.floor(x) & 15);

/** The slots are an array, because a `Map` would be rebuilt many times while it is emptied. */
interface Cube<T> {
  readonly slots: (T | undefined)[];
  size: number;
}

/**
 * Maps block positions to values. It groups them in cubes 16 blocks wide, so that visiting
 * neighbouring blocks builds no string keys.
 */
export class BlockMap<T extends NonNullable<unknown>> {
  readonly #cubes = new Map<string, Cube<T>>();
  #last: Position & { key: string; cube?: Cube<T> } = { x: NaN, y: NaN, z: NaN, key: '' };

  get empty(): boolean {
    return this.#cubes.size === 0;
  }

  get(position: Position): T | undefined {
    return this.#findCube(position)?.slots[indexOf(position)];
  }

  set(position: Position, value: T): void {
    const cube = this.#findCube(position) ?? { slots: [], size: 0 };
    if (cube.size === 0) this.#cubes.set(this.#last.key, (this.#last.cube = cube));
    const index = indexOf(position);
    if (cube.slots[index] === undefined) cube.size++;
    cube.slots[index] = value;
  }

  delete(position: Position): void {
    const cube = this.#findCube(position);
    const index = indexOf(position);
    if (cube?.slots[index] === undefined) return;
    cube.slots[index] = undefined;
    if (--cube.size > 0) return;
    this.#cubes.delete(this.#last.key);
    this.#last.cube = undefined;
  }

  values(): T[] {
    return [...this.#cubes.values()].flatMap(({ slots }) =>
      slots.filter((value) => value !== undefined),
    );
  }

  /** Returns the cube of a position, if it exists, and remembers it for the next call. */
  #findCube(position: Position): Cube<T> | undefined {
    const x = Math.floor(position.x) >> 4;
    const y = Math.floor(position.y) >> 4;
    const z = Math.floor(position.z) >> 4;
    const last = this.#last;
    if (x === last.x && y === last.y && z === last.z) return last.cube;
    const key = `${x},${y},${z}`;
    this.#last = { x, y, z, key, cube: this.#cubes.get(key) };
    return this.#last.cube;
  }
}
