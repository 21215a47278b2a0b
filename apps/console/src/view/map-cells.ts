import { blockType, type Position } from '@arenakit/core';
import { withoutNamespace } from '@arenakit/core/internal';
import type { HeadlessWorld } from '@arenakit/headless';
import type { Cell, Frame } from './state.js';

/** A large map is sent over several ticks, so that it delays none of them. */
const COLUMNS_AT_A_TIME = 4096;
const INVISIBLE_BLOCKS = /^minecraft:(air|cave_air|void_air|light|structure_void)$/;

/** Returns the block that a map with this frame shows at a column. */
export function topOf(
  world: HeadlessWorld,
  { x, z }: Pick<Position, 'x' | 'z'>,
  { floor, ceiling }: Pick<Frame, 'floor' | 'ceiling'>,
): Cell | null {
  const chunk = world.getChunk(x >> 4, z >> 4);
  for (let y = ceiling; chunk && y >= floor; y--) {
    if (!chunk.sections.has(y >> 4)) y &= ~15;
    else {
      const type = blockType(world.getBlock({ x, y, z }));
      if (!INVISIBLE_BLOCKS.test(type)) return [withoutNamespace(type), y];
    }
  }
  return null;
}

/**
 * Tracks the cells of one frame that a viewer has not seen yet. It holds each cell at most once.
 */
export class MapCells {
  readonly frame: Frame;
  readonly world: HeadlessWorld | undefined;
  /** The index of each changed cell, and the tick of its rollback if it was rolled back. */
  readonly #changed = new Map<number, number | undefined>();
  #scanned = 0;

  constructor(world: HeadlessWorld | undefined, frame: Frame) {
    this.world = world;
    this.frame = frame;
  }

  blockChanged(world: string, { x, y, z }: Position, restoredAt: () => number | undefined): void {
    const { frame } = this;
    if (world !== frame.world || y > frame.ceiling || y < frame.floor) return;
    const column = (x - frame.x) / frame.step;
    const row = (z - frame.z) / frame.step;
    if (!Number.isInteger(column) || column < 0 || column >= frame.width) return;
    if (!Number.isInteger(row) || row < 0 || row >= frame.depth) return;
    this.#changed.set(row * frame.width + column, restoredAt());
  }

  take(): [number, Cell | null][] | undefined {
    const { world } = this;
    if (!world) return undefined;
    const cells: [number, Cell | null][] = [];
    const end = Math.min(this.frame.width * this.frame.depth, this.#scanned + COLUMNS_AT_A_TIME);
    for (; this.#scanned < end; this.#scanned++) {
      const cell = this.#cellAt(world, this.#scanned);
      if (cell) cells.push([this.#scanned, cell]);
    }
    let left = COLUMNS_AT_A_TIME;
    for (const [index, restoredAt] of this.#changed) {
      if (left-- === 0) break;
      this.#changed.delete(index);
      const cell = this.#cellAt(world, index);
      cells.push([index, cell && restoredAt !== undefined ? [cell[0], cell[1], restoredAt] : cell]);
    }
    return cells.length > 0 ? cells : undefined;
  }

  #cellAt(world: HeadlessWorld, index: number): Cell | null {
    const { x, z, width, step } = this.frame;
    const column = { x: x + (index % width) * step, z: z + Math.floor(index / width) * step };
    return topOf(world, column, this.frame);
  }
}
