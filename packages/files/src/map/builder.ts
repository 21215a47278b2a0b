import { AIR, type Block, type BlockData, type Position } from '@arenakit/core';
import { indexInSection, sectionKey } from '@arenakit/core/internal';
import { tooLarge } from '../schematic/errors.js';
import { isAnyAir } from './blocks/states.js';
import { LIMITS } from './limits.js';
import {
  countBlocks,
  expanded,
  SECTION_VOLUME,
  type CompactSection,
  type DraftSection,
} from './sections.js';

const LONGEST_KIND = 80;
const MOST_KINDS = 500;

/** Collects the blocks that a reader finds, by section. The id 0 means that there is no block. */
export class MapBuilder {
  readonly palette: Block[] = [AIR];
  readonly sections = new Map<string, DraftSection | CompactSection>();
  /** How many things of each kind the map has that arenakit does not keep. */
  readonly dropped = new Map<string, number>();
  readonly #ids = new Map<string, number>();
  readonly #keepAir: boolean;
  #blockCount = 0;
  #dataCount = 0;
  /** Most calls are about the same section as the call before. */
  #recent: DraftSection | CompactSection | undefined;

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
    id = !this.#keepAir && isAnyAir(block) ? 0 : this.palette.push(block) - 1;
    this.#ids.set(block.state, id);
    return id;
  }

  getBlock({ x, y, z }: Position): Block {
    const section = this.#sectionAt(x, y, z);
    if (!section) return AIR;
    const index = indexInSection(x, y, z);
    const id = 'ids' in section ? section.ids[index] : section.palette[section.indexes[index] ?? 0];
    return this.palette[id ?? 0] ?? AIR;
  }

  /** The id 0 changes nothing. */
  setId(x: number, y: number, z: number, id: number): void {
    if (id === 0) return;
    const found = this.#sectionAt(x, y, z);
    const { ids } = found && 'ids' in found ? found : this.#open({ x, y, z }, found);
    const index = indexInSection(x, y, z);
    if (ids[index] === 0) this.#count(1);
    ids[index] = id;
  }

  setBlock({ x, y, z }: Position, block: Block): void {
    this.setId(x, y, z, this.idOf(block));
  }

  /** Sets a whole section at once, and keeps the array. */
  setSection(corner: Position, ids: Uint16Array): DraftSection | undefined {
    return this.#replace({ corner, ids, data: new Map() }, countBlocks(ids));
  }

  /** Sets a section that has its final form. `count` is the number of its blocks that are not air. */
  setCompactSection(section: Omit<CompactSection, 'data'>, count: number): void {
    this.#replace({ ...section, data: new Map() }, count);
  }

  /** Returns the sections that are stored by id, which are all the sections of a single file. */
  drafts(): DraftSection[] {
    return [...this.sections.values()].filter((section) => 'ids' in section);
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

  #sectionAt(x: number, y: number, z: number): DraftSection | CompactSection | undefined {
    const corner = this.#recent?.corner;
    if (corner?.x !== (x & ~15) || corner.y !== (y & ~15) || corner.z !== (z & ~15)) {
      this.#recent = this.sections.get(sectionKey(x, y, z));
    }
    return this.#recent;
  }

  /** Returns a section whose blocks can be changed, in place of a missing or compact one. */
  #open({ x, y, z }: Position, found: CompactSection | undefined): DraftSection {
    if (found) return this.#store(expanded(found));
    const corner = { x: x & ~15, y: y & ~15, z: z & ~15 };
    return this.#store({ corner, ids: new Uint16Array(SECTION_VOLUME), data: new Map() });
  }

  #replace<T extends DraftSection | CompactSection>(section: T, count: number): T | undefined {
    if (count === 0) return undefined;
    // A damaged file may have the same section twice.
    const { x, y, z } = section.corner;
    const replaced = this.#sectionAt(x, y, z);
    this.#count(count - (replaced ? countBlocks(expanded(replaced).ids) : 0));
    return this.#store(section);
  }

  #store<T extends DraftSection | CompactSection>(section: T): T {
    const { x, y, z } = section.corner;
    this.sections.set(sectionKey(x, y, z), section);
    if (this.sections.size > LIMITS.sections) {
      throw tooLarge(`its blocks are spread over more than ${LIMITS.sections} sections`);
    }
    this.#recent = section;
    return section;
  }

  #count(blocks: number): void {
    this.#blockCount += blocks;
    if (this.#blockCount > LIMITS.blocks) {
      throw tooLarge(`over ${LIMITS.blocks} blocks that are not air`);
    }
  }
}
