import { AIR, type Block } from '@arenakit/core';
import { chunkKey, type Chunk } from '../world/chunk.js';
import { indexIn, type Section } from '../world/section.js';
import { physicsOf, type BlockPhysics } from './block-physics.js';

/** The parts of a world that physics reads. */
export interface PhysicalWorld {
  readonly revision: number;
  readonly chunks: { get(key: number): Chunk | undefined };
}

/**
 * Reads a world's blocks quickly. Physics asks for many blocks that lie close together, so this
 * class remembers the last section. All coordinates must be whole numbers.
 */
export class Terrain {
  readonly world: PhysicalWorld;
  readonly #air = physicsOf(AIR.state);
  #revision = -1;
  #sectionX = 0;
  #sectionY = 0;
  #sectionZ = 0;
  #section: Section | undefined;
  #lastBlock = AIR;
  #lastPhysics = this.#air;

  constructor(world: PhysicalWorld) {
    this.world = world;
  }

  blockAt(x: number, y: number, z: number): Block {
    if (
      x >> 4 !== this.#sectionX ||
      y >> 4 !== this.#sectionY ||
      z >> 4 !== this.#sectionZ ||
      this.world.revision !== this.#revision
    ) {
      this.#revision = this.world.revision;
      this.#sectionX = x >> 4;
      this.#sectionY = y >> 4;
      this.#sectionZ = z >> 4;
      this.#section = this.world.chunks.get(chunkKey(x >> 4, z >> 4))?.sections.get(y >> 4);
    }
    return this.#section ? this.#section.get(indexIn(x, y, z)) : AIR;
  }

  at(x: number, y: number, z: number): BlockPhysics {
    // Equal blocks of one section are the same object, and objects compare faster than strings.
    const block = this.blockAt(x, y, z);
    if (block === AIR) return this.#air;
    if (block !== this.#lastBlock) {
      this.#lastBlock = block;
      this.#lastPhysics = physicsOf(block.state);
    }
    return this.#lastPhysics;
  }
}
