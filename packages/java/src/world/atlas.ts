import type { Position } from '@arenakit/core';
import type { HeadlessWorld } from '@arenakit/headless';
import type { Catalogue } from '../content/catalogue.js';
import { MAX_Y, MIN_Y } from '../content/game-data.js';
import type { Report } from '../report.js';
import { Column } from './column.js';

/** Unique within the world border. */
export const columnKey = (x: number, z: number): number => x * 2 ** 22 + z;

/** The columns that have a watcher or an entity. A change anywhere else costs one look-up. */
export class Atlas {
  readonly #catalogue: Catalogue;
  readonly #report: Report;
  readonly #worlds = new Map<HeadlessWorld, Map<number, Column>>();
  readonly #changed = new Set<Column>();

  constructor(catalogue: Catalogue, report: Report) {
    this.#catalogue = catalogue;
    this.#report = report;
  }

  /** The one that holds this position. */
  find(world: HeadlessWorld, { x, z }: Position): Column | undefined {
    return this.#worlds.get(world)?.get(columnKey(Math.floor(x) >> 4, Math.floor(z) >> 4));
  }

  /** By a chunk's coordinates. Call `release` after leaving it. */
  obtain(world: HeadlessWorld, x: number, z: number): Column {
    let columns = this.#worlds.get(world);
    if (!columns) this.#worlds.set(world, (columns = new Map<number, Column>()));
    let column = columns.get(columnKey(x, z));
    if (!column) columns.set(columnKey(x, z), (column = new Column(world, x, z, this.#catalogue)));
    return column;
  }

  release({ world, x, z, watchers, entities }: Column): void {
    if (watchers.size + entities.size > 0) return;
    const columns = this.#worlds.get(world);
    columns?.delete(columnKey(x, z));
    if (columns?.size === 0) this.#worlds.delete(world);
  }

  noteChange(world: HeadlessWorld, position: Position): void {
    const column = this.find(world, position);
    if (!column || position.y < MIN_Y || position.y > MAX_Y) return;
    column.noteChange(position);
    this.#changed.add(column);
  }

  sendChanges(): void {
    for (const column of this.#changed) {
      this.#report.attempt('show changed blocks', () => column.sendChanges());
    }
    this.#changed.clear();
  }
}
