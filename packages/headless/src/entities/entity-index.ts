import type { Position } from '@arenakit/core';

interface IndexedEntity {
  readonly position: Position;
  readonly tag: string | undefined;
}

const NONE: readonly never[] = Object.freeze([]);

/** A cell is two blocks wide. Distant cells may share a key, which keeps keys small integers. */
const cellKey = (x: number, z: number): number => ((x & 0x7fff) << 15) | (z & 0x7fff);
const cellOf = (coordinate: number): number => Math.floor(coordinate) >> 1;
const keyAt = ({ x, z }: Position): number => cellKey(cellOf(x), cellOf(z));

/** Keeps a set for each key. A key is forgotten when its set is empty. */
export class SetMap<Key, Value> extends Map<Key, Set<Value>> {
  add(key: Key, value: Value): void {
    const values = this.get(key);
    if (values) values.add(value);
    else this.set(key, new Set([value]));
  }

  remove(key: Key, value: Value): void {
    const values = this.get(key);
    if (values?.delete(value) && values.size === 0) this.delete(key);
  }
}

/** The entities of one kind in one world, found by position and by tag. */
export class EntityIndex<T extends IndexedEntity> {
  /** If this is false, `near` finds only the entities that are at rest. */
  readonly findsMoving: boolean;
  readonly #byCell = new SetMap<number, T>();
  readonly #byTag = new SetMap<string | undefined, T>();
  #revision = 0;

  constructor({ findsMoving = false } = {}) {
    this.findsMoving = findsMoving;
  }

  /** This number grows whenever `near` may find more than it found before. */
  get revision(): number {
    return this.#revision;
  }

  get all(): T[] {
    return [...this.#byTag.values()].flatMap((entities) => [...entities]);
  }

  tagged(tag: string): T[] {
    return [...(this.#byTag.get(tag) ?? [])];
  }

  count(tag: string): number {
    return this.#byTag.get(tag)?.size ?? 0;
  }

  /** Returns the entities in the box that reaches this far sideways, down and up from a point. */
  near({ x, y, z }: Position, sideways: number, down: number, up: number): readonly T[] {
    if (this.#byCell.size === 0) return NONE;
    let found: T[] | undefined;
    for (let cellX = cellOf(x - sideways); cellX <= cellOf(x + sideways); cellX++) {
      for (let cellZ = cellOf(z - sideways); cellZ <= cellOf(z + sideways); cellZ++) {
        const cell = this.#byCell.get(cellKey(cellX, cellZ));
        if (!cell) continue;
        for (const entity of cell) {
          const at = entity.position;
          const beside = Math.abs(at.x - x) <= sideways && Math.abs(at.z - z) <= sideways;
          if (beside && at.y >= y - down && at.y <= y + up) (found ??= []).push(entity);
        }
      }
    }
    return found ?? NONE;
  }

  add(entity: T): void {
    this.#byTag.add(entity.tag, entity);
  }

  delete(entity: T): void {
    this.#byTag.remove(entity.tag, entity);
    this.unplace(entity);
  }

  /** Lets `near` find the entity. Call `unplace` before its position changes. */
  place(entity: T): void {
    this.#revision++;
    this.#byCell.add(keyAt(entity.position), entity);
  }

  /** Returns whether a move to this position needs `unplace` and `place`. */
  changesCell(entity: T, to: Position): boolean {
    return keyAt(entity.position) !== keyAt(to);
  }

  /** Call this after a move that stays within one cell. */
  countMove(): void {
    this.#revision++;
  }

  unplace(entity: T): void {
    this.#byCell.remove(keyAt(entity.position), entity);
  }
}
