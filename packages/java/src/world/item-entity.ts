import { randomUUID } from 'node:crypto';
import { entityIds } from '@arenakit/game-data';
import type { DroppedItem } from '@arenakit/headless/internal';
import type { ContentEncoders } from '../content/content-encoder.js';
import type { JavaHostLog } from '../java-host-log.js';
import { perVersion, type Protocol, type SharedFrames } from '../wire/protocol.js';
import type { ChunkTracker } from './chunk-tracker.js';
import { TrackedEntity } from './tracked-entity.js';
import { AT_REST } from './motion.js';

/** Shows a dropped item. The entity has no gravity, because the host never moves a dropped item. */
export class ItemEntity extends TrackedEntity {
  readonly #uuid = randomUUID();
  readonly #dropped: DroppedItem;
  readonly #encoders: ContentEncoders;
  readonly #spawnFrames: SharedFrames;

  constructor(
    id: number,
    chunkTracker: ChunkTracker,
    dropped: DroppedItem,
    encoders: ContentEncoders,
    log: JavaHostLog,
  ) {
    super(id, chunkTracker);
    this.#dropped = dropped;
    this.#encoders = encoders;
    this.#spawnFrames = perVersion((protocol) => {
      try {
        return this.#encode(protocol);
      } catch (error) {
        // An item that is too large for a packet must not kick the players who come near it.
        log.failed('show a dropped item', error);
        return Buffer.alloc(0);
      }
    });
  }

  protected isVisibleTo(): boolean {
    return true;
  }

  protected spawnFrames(): SharedFrames {
    return this.#spawnFrames;
  }

  #encode(protocol: Protocol): Buffer {
    const { item, position } = this.#dropped;
    const type = entityIds(protocol.version).get('minecraft:item');
    const angles = { yaw: 0, pitch: 0, headPitch: 0 };
    const spawn = { entityId: this.id, objectUUID: this.#uuid, type, ...position, ...angles };
    const metadata = [
      { key: 5, type: 'boolean', value: true },
      { key: 8, type: 'item_stack', value: this.#encoders(protocol).slot(item) },
    ];
    return Buffer.concat([
      protocol.packet('spawn_entity', { ...spawn, ...AT_REST }),
      protocol.packet('entity_metadata', { entityId: this.id, metadata }),
    ]);
  }
}
