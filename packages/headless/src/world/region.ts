import { check, sameJson } from '@arenakit/base';
import {
  AIR,
  StorageError,
  type Block,
  type Bounds,
  type Json,
  type Position,
  type Restoration,
} from '@arenakit/core';
import * as z from 'zod/mini';
import { chunkKey, chunkSchema, type Chunk, type SavedChunk } from './chunk.js';
import type { CopyOnWriteChunks } from './copy-on-write-chunks.js';
import { indexIn, Section, type SavedSection } from './section.js';

/** The parts of a world that a restoration reads and writes. */
interface RestorableWorld {
  readonly chunks: CopyOnWriteChunks;
  readonly hasBlockListeners: boolean;
  editSection(x: number, y: number, z: number): Section;
  emitBlockChange(position: Position, block: Block): void;
}

/** Marks the regions captured in this process, which need no checking. */
class TrustedCapture extends Array<SavedChunk> {}

function chunksIn(chunks: CopyOnWriteChunks, { min, max }: Bounds): Chunk[] {
  const west = min.x >> 4;
  const east = max.x >> 4;
  const north = min.z >> 4;
  const south = max.z >> 4;
  if ((east - west + 1) * (south - north + 1) > chunks.size) {
    const inside = ({ x, z }: Chunk): boolean => x >= west && x <= east && z >= north && z <= south;
    return chunks.values().filter(inside);
  }
  const found: Chunk[] = [];
  for (let x = west; x <= east; x++) {
    for (let z = north; z <= south; z++) {
      const chunk = chunks.get(chunkKey(x, z));
      if (chunk) found.push(chunk);
    }
  }
  return found;
}

/**
 * Captures whole sections. A section that has not changed since it was last saved costs nothing.
 */
export function captureRegion(chunks: CopyOnWriteChunks, bounds: Bounds): Json {
  const { min, max } = bounds;
  return TrustedCapture.from(chunksIn(chunks, bounds), (chunk) =>
    chunk.save(min.y >> 4, max.y >> 4),
  );
}

interface SectionToRestore {
  /** The position, counted in sections. */
  readonly at: Position;
  /** Undefined if the section was all air. */
  readonly saved?: SavedSection;
}

/** Compares a region with its capture, section by section, and writes the blocks that differ. */
export class RegionRestoration implements Restoration {
  readonly #world: RestorableWorld;
  readonly #bounds: Bounds;
  readonly #targets: SectionToRestore[];
  #source: Section | undefined;
  #handled = 0;

  constructor(world: RestorableWorld, bounds: Bounds, saved: Json) {
    this.#world = world;
    this.#bounds = bounds;
    const targets = new Map<string, SectionToRestore>();
    const add = (target: SectionToRestore): unknown =>
      targets.set(`${target.at.x},${target.at.y},${target.at.z}`, target);
    for (const { x, z, sections } of chunksIn(world.chunks, bounds)) {
      for (const y of sections.keys()) add({ at: { x, y, z } });
    }
    const fail = (fault: string): Error => new StorageError(`Its baseline is damaged (${fault})`);
    const chunks =
      saved instanceof TrustedCapture ? saved : check(z.array(chunkSchema), saved, fail);
    for (const { x, z, sections } of chunks) {
      for (const [y, section] of sections) add({ at: { x, y, z }, saved: section });
    }
    // The highest sections come first, because `step` takes them from the end. So an arena is
    // restored from the ground up.
    this.#targets = [...targets.values()]
      .filter(({ at }) => at.y >= bounds.min.y >> 4 && at.y <= bounds.max.y >> 4)
      .sort((a, b) => b.at.y - a.at.y || b.at.x - a.at.x || b.at.z - a.at.z);
  }

  get done(): boolean {
    return this.#targets.length === 0;
  }

  step(budget: number): number {
    let spent = 0;
    for (let target; spent < budget && (target = this.#targets.at(-1));) {
      const { x, y, z } = target.at;
      const live = this.#world.chunks.get(chunkKey(x, z))?.sections.get(y);
      if (live?.isUnchangedSince(target.saved)) {
        spent++;
        this.#nextTarget();
      } else {
        spent += this.#restorePart(target, live, budget - spent);
      }
    }
    return spent;
  }

  #restorePart({ at, saved }: SectionToRestore, live: Section | undefined, budget: number): number {
    const source = (this.#source ??= saved ? Section.load(saved) : new Section());
    const [west, width] = this.#clip('x', at);
    const [bottom, height] = this.#clip('y', at);
    const [north, depth] = this.#clip('z', at);
    const volume = width * height * depth;
    const start = this.#handled;
    const end = Math.min(volume, start + budget);
    const { hasBlockListeners } = this.#world;
    let edited: Section | undefined;
    for (let i = start; i < end; i++) {
      const row = (i / width) | 0;
      const layer = (row / depth) | 0;
      const x = west + i - row * width;
      const z = north + row - layer * depth;
      const y = bottom + layer;
      const index = indexIn(x, y, z);
      const wanted = source.get(index);
      const found = live?.get(index) ?? AIR;
      if (found.state === wanted.state && sameJson(found.data, wanted.data)) continue;
      (edited ??= this.#world.editSection(at.x, at.y, at.z)).set(index, wanted);
      if (hasBlockListeners) this.#world.emitBlockChange({ x, y, z }, wanted);
    }
    this.#handled = end;
    if (end === volume) this.#nextTarget();
    return end - start;
  }

  /** Returns the start and the length of the part of a section that is inside the bounds. */
  #clip(axis: keyof Position, at: Position): [number, number] {
    const first = Math.max(this.#bounds.min[axis], at[axis] * 16);
    const last = Math.min(this.#bounds.max[axis], at[axis] * 16 + 15);
    // V8 may hold a position's numbers as floats, with which the loop would be far slower.
    return [first | 0, Math.max(0, last - first + 1) | 0];
  }

  #nextTarget(): void {
    this.#targets.pop();
    this.#source = undefined;
    this.#handled = 0;
  }
}
