import { randomUUID } from 'node:crypto';
import type { DroppedItem } from '@arenakit/headless/internal';
import type { ContentEncoder } from '../content/content-encoder.js';
import { ENTITY_IDS } from '../content/game-data.js';
import { packet } from '../wire/packets.js';
import type { ChunkTracker } from './chunk-tracker.js';
import { TrackedEntity } from './tracked-entity.js';
import { AT_REST } from './motion.js';

/** Shows a dropped item. The entity has no gravity, because the host never moves a dropped item. */
export class ItemEntity extends TrackedEntity {
  readonly #spawnFrames: Buffer;

  constructor(
    id: number,
    chunkTracker: ChunkTracker,
    { item, position }: DroppedItem,
    encoder: ContentEncoder,
  ) {
    super(id, chunkTracker);
    const type = ENTITY_IDS.get('minecraft:item');
    const angles = { yaw: 0, pitch: 0, headPitch: 0 };
    const spawn = { entityId: id, objectUUID: randomUUID(), type, ...position, ...angles };
    const metadata = [
      { key: 5, type: 'boolean', value: true },
      { key: 8, type: 'item_stack', value: encoder.slot(item) },
    ];
    this.#spawnFrames = Buffer.concat([
      packet('spawn_entity', { ...spawn, ...AT_REST }),
      packet('entity_metadata', { entityId: id, metadata }),
    ]);
  }

  protected isVisibleTo(): boolean {
    return true;
  }

  protected spawnFrames(): Buffer {
    return this.#spawnFrames;
  }
}
