import type { Position } from '@arenakit/core';
import type { HeadlessWorld } from '@arenakit/headless';
import { indexIn } from '@arenakit/headless/internal';
import { blockEntityPacket } from '../content/block-entities.js';
import type { ContentEncoders } from '../content/content-encoder.js';
import { perVersion, type Protocol, type SharedFrames } from '../wire/protocol.js';
import { chunkPacket, positionIn } from './chunk-packet.js';
import type { TrackedEntity, Viewer } from './tracked-entity.js';

/** With more changes than this in one tick, it is cheaper to send the whole chunk again. */
const MAX_CHANGES = 8192;

/**
 * Tracks one chunk: the clients that have loaded it, the entities in it, and its changed blocks.
 */
export class TrackedChunk {
  readonly world: HeadlessWorld;
  readonly x: number;
  readonly z: number;
  readonly watchers = new Set<Viewer>();
  readonly entities = new Set<TrackedEntity>();
  readonly #encoders: ContentEncoders;
  /** The indices of the changed blocks, by the y of their section. */
  readonly #changed = new Map<number, Set<number>>();
  #changes = 0;
  #packet: SharedFrames | undefined;

  constructor(world: HeadlessWorld, x: number, z: number, encoders: ContentEncoders) {
    this.world = world;
    this.x = x;
    this.z = z;
    this.#encoders = encoders;
  }

  get packet(): SharedFrames {
    return (this.#packet ??= perVersion((protocol) =>
      chunkPacket(this.world, this, this.#encoders(protocol)),
    ));
  }

  markChanged({ x, y, z }: Position): void {
    this.#packet = undefined;
    if (++this.#changes > MAX_CHANGES) return;
    const indices = this.#changed.get(y >> 4) ?? new Set<number>();
    this.#changed.set(y >> 4, indices.add(indexIn(x, y, z)));
  }

  /** Sends one packet for each changed section, and one for each changed sign, head or banner. */
  sendChanges(): void {
    const sections = [...this.#changed];
    const whole = this.#changes > MAX_CHANGES;
    this.#changed.clear();
    this.#changes = 0;
    if (this.watchers.size === 0) return;
    const frames = whole
      ? this.packet
      : perVersion((protocol) =>
          Buffer.concat(
            sections.flatMap(([y, indices]) => this.#sectionChanges(y, indices, protocol)),
          ),
        );
    for (const watcher of this.watchers) watcher.send(frames);
  }

  #sectionChanges(height: number, indices: ReadonlySet<number>, protocol: Protocol): Buffer[] {
    const encoder = this.#encoders(protocol);
    const section = { x: this.x, y: height, z: this.z };
    const blockEntities: Buffer[] = [];
    const records = Array.from(indices, (index) => {
      const at = positionIn(section, index);
      const block = this.world.getBlock(at);
      const blockEntity = blockEntityPacket(at, block, encoder);
      if (blockEntity) blockEntities.push(blockEntity);
      const offset = ((at.x & 15) << 8) | ((at.z & 15) << 4) | (at.y & 15);
      return (encoder.stateId(block.state) << 12) | offset;
    });
    return [
      protocol.packet('multi_block_change', { chunkCoordinates: section, records }),
      ...blockEntities,
    ];
  }
}
