import { storedObject } from '@arenakit/base';
import { AIR, type Block, type JsonObject } from '@arenakit/core';
import * as z from 'zod/mini';

const VOLUME = 4096;

export type SavedSection = {
  readonly palette: readonly string[];
  /** Pairs of a palette index and how many blocks in a row have it. */
  readonly runs: readonly number[];
  /** Pairs of a block's index and its data. */
  readonly data: readonly (readonly [number, JsonObject])[];
};

function isWhole({ palette, runs }: SavedSection): boolean {
  const counts = runs.filter((_, i) => i % 2 === 1);
  const known = runs.every((value, i) => i % 2 === 1 || value < palette.length);
  return known && counts.reduce((sum, count) => sum + count, 0) === VOLUME;
}

const natural = z.int().check(z.gte(0));
export const sectionSchema: z.ZodMiniType<SavedSection> = z
  .object({
    palette: z.array(z.string()),
    runs: z.array(natural),
    data: z.array(z.tuple([natural, storedObject])),
  })
  .check(z.refine(isWhole, `expected ${VOLUME} blocks, all from the palette`));

/** Returns a block's index in its section, from its coordinates in the world. */
export const indexIn = (x: number, y: number, z: number): number =>
  ((y & 15) << 8) | ((z & 15) << 4) | (x & 15);

const paletteBlock = (state: string): Block =>
  state === AIR.state ? AIR : Object.freeze({ state });

/**
 * Holds 16×16×16 blocks, as a palette and one palette index for each block. It needs no indices
 * while all its blocks are the same.
 */
export class Section {
  /** True once several chunks use this section. After that, it is never changed again. */
  shared = false;
  #palette: Block[] = [AIR];
  #indices: Uint8Array | Uint16Array | undefined;
  #withData: Map<number, Block> | undefined;
  #saved: SavedSection | undefined;

  static load(saved: SavedSection): Section {
    const section = new Section();
    const { palette, runs, data } = saved;
    section.#palette = palette.map(paletteBlock);
    if (palette.length > 1) {
      const indices = section.#allocate();
      for (let i = 0, start = 0; i < runs.length; i += 2) {
        indices.fill(runs[i] ?? 0, start, (start += runs[i + 1] ?? 0));
      }
    }
    for (const [index, value] of data) {
      const block = Object.freeze({ state: section.get(index).state, data: value });
      (section.#withData ??= new Map()).set(index, block);
    }
    section.#saved = saved;
    return section;
  }

  /** Copies the indices. A block of this palette may have data. */
  static of(palette: readonly Block[], indices: ArrayLike<number>): Section {
    const section = new Section();
    const states = [...new Set(palette.map(({ state }) => state))];
    const entryOfState = new Map(states.map((state, entry) => [state, entry]));
    const entries = palette.map(({ state }) => entryOfState.get(state) ?? 0);
    section.#palette = states.map(paletteBlock);
    const own = section.#allocate();
    for (let index = 0; index < VOLUME; index++) {
      const given = indices[index] ?? 0;
      own[index] = entries[given] ?? 0;
      const block = palette[given];
      if (block?.data) (section.#withData ??= new Map()).set(index, block);
    }
    return section;
  }

  clone(): Section {
    const section = new Section();
    section.#palette = [...this.#palette];
    section.#indices = this.#indices?.slice();
    section.#withData = this.#withData && new Map(this.#withData);
    return section;
  }

  get(index: number): Block {
    return this.#withData?.get(index) ?? this.#palette[this.#indices?.[index] ?? 0] ?? AIR;
  }

  set(index: number, block: Block): void {
    const entry = this.#entryFor(block.state);
    if (entry !== 0 || this.#indices) (this.#indices ?? this.#allocate())[index] = entry;
    if (block.data) (this.#withData ??= new Map()).set(index, block);
    else this.#withData?.delete(index);
    this.#saved = undefined;
  }

  /** Returns the same object each time, until the section changes. */
  save(): SavedSection {
    return (this.#saved ??= this.#encode());
  }

  isUnchangedSince(saved: SavedSection | undefined): boolean {
    return saved !== undefined && saved === this.#saved;
  }

  #encode(): SavedSection {
    const used = new Map<number, number>();
    const runs: number[] = [];
    const indices = this.#indices;
    for (let start = 0, end = 0; start < VOLUME; start = end) {
      const entry = indices?.[start] ?? 0;
      if (!indices) end = VOLUME;
      else while (end < VOLUME && indices[end] === entry) end++;
      if (!used.has(entry)) used.set(entry, used.size);
      runs.push(used.get(entry) ?? 0, end - start);
    }
    const palette = Array.from(used.keys(), (entry) => (this.#palette[entry] ?? AIR).state);
    const data = Array.from(this.#withData ?? [], ([i, block]) => [i, block.data ?? {}] as const);
    return { palette, runs, data };
  }

  #entryFor(state: string): number {
    const palette = this.#palette;
    for (let i = 0; i < palette.length; i++) if (palette[i]?.state === state) return i;
    if (this.#palette.length % 256 === 0) this.#dropUnusedEntries();
    this.#palette.push(paletteBlock(state));
    if (this.#palette.length > 256 && this.#indices instanceof Uint8Array) {
      this.#indices = Uint16Array.from(this.#indices);
    }
    return this.#palette.length - 1;
  }

  #dropUnusedEntries(): void {
    const compact = Section.load(this.#encode());
    this.#palette = compact.#palette;
    this.#indices = compact.#indices;
  }

  #allocate(): Uint8Array | Uint16Array {
    return (this.#indices = new (this.#palette.length > 256 ? Uint16Array : Uint8Array)(VOLUME));
  }
}
