import type { Position } from './position.js';

const indexOf = ({ x, y, z }: Position): number =>
  ((Math.floor(y) & 15) << 8) | ((Math.floor(z) & 15) << 4) | (Math.floor(x) & 15);

/** Values by block, in cubes of 16, so that a run of neighbours costs no string keys. */
export class BlockMap<T> {
  readonly #cubes = new Map<string, Map<number, T>>();
  #last = { x: NaN, y: NaN, z: NaN, key: '' };

  get empty(): boolean {
    return this.#cubes.size === 0;
  }

  get(position: Position): T | undefined {
    return this.#cubes.get(this.#cubeKey(position))?.get(indexOf(position));
  }

  set(position: Position, value: T): void {
    const key = this.#cubeKey(position);
    this.#cubes.set(
      key,
      (this.#cubes.get(key) ?? new Map<number, T>()).set(indexOf(position), value),
    );
  }

  delete(position: Position): void {
    const key = this.#cubeKey(position);
    const cube = this.#cubes.get(key);
    if (cube?.delete(indexOf(position)) && cube.size === 0) this.#cubes.delete(key);
  }

  values(): T[] {
    return [...this.#cubes.values()].flatMap((cube) => [...cube.values()]);
  }

  #cubeKey(position: Position): string {
    const x = Math.floor(position.x) >> 4;
    const y = Math.floor(position.y) >> 4;
    const z = Math.floor(position.z) >> 4;
    const last = this.#last;
    if (x !== last.x || y !== last.y || z !== last.z)
      this.#last = { x, y, z, key: `${x},${y},${z}` };
    return this.#last.key;
  }
}
