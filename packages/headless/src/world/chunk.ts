import * as z from 'zod/mini';
import { Section, sectionSchema, type SavedSection } from './section.js';

export type SavedChunk = {
  readonly x: number;
  readonly z: number;
  /** Pairs of a section's height and its blocks. */
  readonly sections: readonly (readonly [number, SavedSection])[];
};

export const chunkSchema = z.object({
  x: z.int(),
  z: z.int(),
  sections: z.array(z.tuple([z.int(), sectionSchema])),
});

/** Returns a number that is different for every chunk within the world border. */
export const chunkKey = (x: number, z: number): number => x * 2 ** 22 + z;

/** A column of sections. Chunks and sections are numbered in steps of 16 blocks. */
export class Chunk {
  readonly x: number;
  readonly z: number;
  /** The sections by height. A missing section is all air. */
  readonly sections: Map<number, Section>;

  constructor({ x, z, sections }: SavedChunk) {
    this.x = x;
    this.z = z;
    this.sections = new Map(sections.map(([y, saved]) => [y, Section.load(saved)]));
  }

  /** Returns a copy. The two chunks share each section until one of them edits it. */
  fork(): Chunk {
    const chunk = new Chunk({ x: this.x, z: this.z, sections: [] });
    for (const [y, section] of this.sections) {
      section.shared = true;
      chunk.sections.set(y, section);
    }
    return chunk;
  }

  /** Returns the section at this height, ready to be changed. */
  edit(y: number): Section {
    let section = this.sections.get(y);
    if (!section || section.shared)
      this.sections.set(y, (section = section?.clone() ?? new Section()));
    return section;
  }

  /** Leaves out the sections that are not between these heights. */
  save(lowest = -Infinity, highest = Infinity): SavedChunk {
    const sections = [...this.sections]
      .filter(([y]) => y >= lowest && y <= highest)
      .map(([y, section]) => [y, section.save()] as const);
    return { x: this.x, z: this.z, sections };
  }
}
