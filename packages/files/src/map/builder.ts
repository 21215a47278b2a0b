import { AIR, blockType, type Block, type BlockData, type Position } from '@arenakit/core';
import { indexInSection, sectionKey } from '@arenakit/core/internal';
import { tooLarge } from '../schematic/errors.js';
import { LIMITS } from './limits.js';

export const SECTION_VOLUME = 4096;
const LONGEST_KIND = 80;
const MOST_KINDS = 500;
const AIR_TYPE = /^minecraft:(cave_|void_)?air$/;

/** A section of a map that is still being read. */
export interface DraftSection {
  readonly corner: Position;
  /** Indexes into the builder's palette. */
  readonly ids: Uint16Array;
  /** The data of blocks, by their number in the section. */
  readonly data: Map<number, BlockData>;
}

function countBlocks(ids: Uint16Array): number {
  let count = 0;
  for (let index = 0; index < SECTION_VOLUME; index++) if (ids[index] !== 0) count++;
  return count;
}

/** Collects the blocks that a reader finds, by section. The id 0 means that there is no block. */
export class MapBuilder {
  readonly palette: Block[] = [AIR];
  readonly sections = new Map<string, DraftSection>();
  /** How many things of each kind the map has that arenakit does not keep. */
  readonly dropped = new Map<string, number>();
  readonly #ids = new Map<string, number>();
  readonly #keepAir: boolean;
  #blockCount = 0;
  #dataCount = 0;
  /** Most calls are about the same section as the call before. */
  #recent: DraftSection | undefined;

  /** A schematic needs `keepAir`, because a paste treats air differently from no block. */
  constructor({ keepAir }: { readonly keepAir: boolean }) {
    this.#keepAir = keepAir;
  }

  get blockCount(): number {
    return this.#blockCount;
  }

  /** Returns the id of a block's state, and adds the state to the palette if it is new. */
  idOf(block: Block): number {
    let id = this.#ids.get(block.state);
    if (id !== undefined) return id;
    if (this.palette.length > LIMITS.states) throw tooLarge(`over ${LIMITS.states} block states`);
    id = !this.#keepAir && AIR_TYPE.test(blockType(block)) ? 0 : this.palette.push(block) - 1;
    this.#ids.set(block.state, id);
    return id;
  }

  getBlock({ x, y, z }: Position): Block {
    return this.palette[this.#sectionAt(x, y, z)?.ids[indexInSection(x, y, z)] ?? 0] ?? AIR;
  }

  /** The id 0 changes nothing, so the air of one part of a file never erases another part. */
  setId(x: number, y: number, z: number, id: number): void {
    if (id === 0) return;
    const { ids } =
      this.#sectionAt(x, y, z) ?? this.#add({ x, y, z }, new Uint16Array(SECTION_VOLUME));
    const index = indexInSection(x, y, z);
    if (ids[index] === 0) this.#count(1);
    ids[index] = id;
  }

  setBlock({ x, y, z }: Position, block: Block): void {
    this.setId(x, y, z, this.idOf(block));
  }

  /** Sets a whole section at once, and keeps the array. `count` is its number of blocks. */
  setSection(
    corner: Position,
    ids: Uint16Array,
    count = countBlocks(ids),
  ): DraftSection | undefined {
    if (count === 0) return undefined;
    // A damaged file may have the same section twice.
    const replaced = this.#sectionAt(corner.x, corner.y, corner.z);
    this.#count(count - (replaced ? countBlocks(replaced.ids) : 0));
    return this.#add(corner, ids);
  }

  setData({ x, y, z }: Position, data: BlockData): void {
    if (++this.#dataCount > LIMITS.blocksWithData) {
      throw tooLarge(`over ${LIMITS.blocksWithData} signs, heads, banners and containers`);
    }
    this.#sectionAt(x, y, z)?.data.set(indexInSection(x, y, z), data);
  }

  swapData(a: Position, b: Position): void {
    const [ofA, ofB] = [a, b].map(({ x, y, z }) => {
      const data = this.#sectionAt(x, y, z)?.data;
      const found = data?.get(indexInSection(x, y, z));
      if (data?.delete(indexInSection(x, y, z))) this.#dataCount--;
      return found;
    });
    if (ofA) this.setData(b, ofA);
    if (ofB) this.setData(a, ofB);
  }

  /** A kind may contain a name from the file, so it is shortened and cleaned. */
  drop(written: string): void {
    let kind = written.slice(0, LONGEST_KIND).replace(/[^\w :./-]/g, '?');
    if (!this.dropped.has(kind) && this.dropped.size >= MOST_KINDS) kind = 'other things';
    this.dropped.set(kind, (this.dropped.get(kind) ?? 0) + 1);
  }

  #sectionAt(x: number, y: number, z: number): DraftSection | undefined {
    const corner = this.#recent?.corner;
    if (corner?.x !== (x & ~15) || corner.y !== (y & ~15) || corner.z !== (z & ~15)) {
      this.#recent = this.sections.get(sectionKey(x, y, z));
    }
    return this.#recent;
  }

  #add({ x, y, z }: Position, ids: Uint16Array): DraftSection {
    if (this.sections.size >= LIMITS.sections) {
      throw tooLarge(`its blocks are spread over more than ${LIMITS.sections} sections`);
    }
    this.#recent = { corner: { x: x & ~15, y: y & ~15, z: z & ~15 }, ids, data: new Map() };
    this.sections.set(sectionKey(x, y, z), this.#recent);
    return this.#recent;
  }

  #count(blocks: number): void {
    this.#blockCount += blocks;
    if (this.#blockCount > LIMITS.blocks) {
      throw tooLarge(`over ${LIMITS.blocks} blocks that are not air`);
    }
  }
}
