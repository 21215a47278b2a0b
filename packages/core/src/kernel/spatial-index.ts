import { contains, overlaps, type Bounds } from '../contracts/world/bounds.js';
import type { Position } from '../contracts/world/position.js';

interface IndexedBox<T> {
  readonly value: T;
  readonly world: string;
  readonly bounds: Bounds;
}

type Grid<T> = Map<number, IndexedBox<T>[]>;

/**
 * Picks the cell size for a box, as a bit shift. Cells are 16, 64, 256 or more blocks wide. A box
 * uses a size at which it touches at most four cells.
 */
function shiftFor({ min, max }: Bounds): number {
  const width = Math.max(max.x - min.x, max.z - min.z);
  let shift = 4;
  while (width >= 2 ** shift) shift += 2;
  return shift;
}

/**
 * Distant cells may share a key. That costs an extra comparison, but keeps the keys small integers.
 */
const cellKey = (x: number, z: number): number => ((x & 0x7fff) << 15) | (z & 0x7fff);

function* cellsOf({ min, max }: Bounds, shift: number): Generator<number> {
  for (let x = min.x >> shift; x <= max.x >> shift; x++) {
    for (let z = min.z >> shift; z <= max.z >> shift; z++) yield cellKey(x, z);
  }
}

function cellCount({ min, max }: Bounds, shift: number): number {
  return ((max.x >> shift) - (min.x >> shift) + 1) * ((max.z >> shift) - (min.z >> shift) + 1);
}

/**
 * Finds boxes by position. The time of a lookup does not depend on the number or the size of the
 * boxes.
 *
 * @example
 * ```ts
 * import { boundsBetween, SpatialIndex } from 'arenakit/core';
 *
 * const zones = new SpatialIndex<string>();
 * zones.add('shop', 'world', boundsBetween({ x: 0, y: 60, z: 0 }, { x: 9, y: 70, z: 9 }));
 * zones.at('world', { x: 4, y: 65, z: 4 }); // 'shop'
 * ```
 */
export class SpatialIndex<T> {
  readonly #worlds = new Map<string, Map<number, Grid<T>>>();
  readonly #entries = new Map<T, IndexedBox<T>>();

  /** Adds a value with its box. If the value is already in the index, its old box is replaced. */
  add(value: T, world: string, bounds: Bounds): void {
    this.delete(value);
    const entry = { value, world, bounds };
    const shift = shiftFor(bounds);
    const grids = this.#worlds.get(world) ?? new Map<number, Grid<T>>();
    const grid = grids.get(shift) ?? new Map<number, IndexedBox<T>[]>();
    this.#entries.set(value, entry);
    this.#worlds.set(world, grids.set(shift, grid));
    for (const key of cellsOf(bounds, shift)) {
      const cell = grid.get(key);
      if (cell) cell.push(entry);
      else grid.set(key, [entry]);
    }
  }

  delete(value: T): void {
    const entry = this.#entries.get(value);
    if (!entry) return;
    this.#entries.delete(value);
    const shift = shiftFor(entry.bounds);
    const grids = this.#worlds.get(entry.world);
    const grid = grids?.get(shift);
    if (!grids || !grid) return;
    for (const key of cellsOf(entry.bounds, shift)) {
      const cell = grid.get(key) ?? [];
      cell.splice(cell.indexOf(entry), 1);
      if (cell.length === 0) grid.delete(key);
    }
    if (grid.size === 0) grids.delete(shift);
    if (grids.size === 0) this.#worlds.delete(entry.world);
  }

  /** Returns a value whose box contains the position, if there is one. */
  at(world: string, position: Position): T | undefined {
    const grids = this.#worlds.get(world);
    if (!grids) return undefined;
    const x = Math.floor(position.x);
    const z = Math.floor(position.z);
    for (const [shift, grid] of grids) {
      const cell = grid.get(cellKey(x >> shift, z >> shift));
      if (!cell) continue;
      for (const entry of cell) if (contains(entry.bounds, position)) return entry.value;
    }
    return undefined;
  }

  /** Returns every value whose box overlaps these bounds. */
  overlapping(world: string, bounds: Bounds): T[] {
    const found = new Set<T>();
    for (const [shift, grid] of this.#worlds.get(world) ?? []) {
      const keys = cellCount(bounds, shift) > grid.size ? grid.keys() : cellsOf(bounds, shift);
      for (const key of keys) {
        for (const entry of grid.get(key) ?? []) {
          if (overlaps(entry.bounds, bounds)) found.add(entry.value);
        }
      }
    }
    return [...found];
  }
}
