import type { Position } from '@arenakit/core';
import type { HeadlessWorld } from '@arenakit/headless';
import { signPacket } from '../content/block-entities.js';
import type { Catalogue } from '../content/catalogue.js';
import { packet } from '../wire/packets.js';
import { chunkPacket, positionIn } from './chunk-packet.js';
import type { Entity, Viewer } from './entity.js';

/** Past this many changes in a tick, sending the whole chunk again is cheaper. */
const MOST_CHANGES = 8192;

/** A chunk as clients have it: who has it loaded, what stands in it, and what has changed. */
export class Column {
  readonly world: HeadlessWorld;
  readonly x: number;
  readonly z: number;
  readonly watchers = new Set<Viewer>();
  readonly entities = new Set<Entity>();
  readonly #catalogue: Catalogue;
  /** The indices of changed blocks, by their section's height. */
  readonly #changed = new Map<number, Set<number>>();
  #changes = 0;
  #packet: Buffer | undefined;

  constructor(world: HeadlessWorld, x: number, z: number, catalogue: Catalogue) {
    this.world = world;
    this.x = x;
    this.z = z;
    this.#catalogue = catalogue;
  }

  get packet(): Buffer {
    return (this.#packet ??= chunkPacket(this.world, this, this.#catalogue));
  }

  noteChange({ x, y, z }: Position): void {
    this.#packet = undefined;
    if (++this.#changes > MOST_CHANGES) return;
    const indices = this.#changed.get(y >> 4) ?? new Set<number>();
    this.#changed.set(y >> 4, indices.add(((y & 15) << 8) | ((z & 15) << 4) | (x & 15)));
  }

  /** One packet for each section that has changed, and one for each sign. */
  sendChanges(): void {
    const sections = [...this.#changed];
    const whole = this.#changes > MOST_CHANGES;
    this.#changed.clear();
    this.#changes = 0;
    if (this.watchers.size === 0) return;
    const frames = whole
      ? this.packet
      : Buffer.concat(sections.flatMap(([y, indices]) => this.#sectionChanges(y, indices)));
    for (const watcher of this.watchers) watcher.send(frames);
  }

  #sectionChanges(height: number, indices: ReadonlySet<number>): Buffer[] {
    const section = { x: this.x, y: height, z: this.z };
    const signs: Buffer[] = [];
    const records = Array.from(indices, (index) => {
      const at = positionIn(section, index);
      const block = this.world.getBlock(at);
      const sign = signPacket(at, block);
      if (sign) signs.push(sign);
      const offset = ((at.x & 15) << 8) | ((at.z & 15) << 4) | (at.y & 15);
      return (this.#catalogue.stateId(block.state) << 12) | offset;
    });
    return [packet('multi_block_change', { chunkCoordinates: section, records }), ...signs];
  }
}
