import { randomUUID } from 'node:crypto';
import type { DroppedItem } from '@arenakit/headless/internal';
import type { Catalogue } from '../content/catalogue.js';
import { ENTITY_IDS } from '../content/game-data.js';
import { packet } from '../wire/packets.js';
import type { Atlas } from './atlas.js';
import { Entity } from './entity.js';
import { AT_REST } from './motion.js';

/** A dropped item. It has no gravity, since on the host it never moves. */
export class LyingItem extends Entity {
  readonly #introduction: Buffer;

  constructor(id: number, atlas: Atlas, { item, position }: DroppedItem, catalogue: Catalogue) {
    super(id, atlas);
    const type = ENTITY_IDS.get('minecraft:item');
    const angles = { yaw: 0, pitch: 0, headPitch: 0 };
    const spawn = { entityId: id, objectUUID: randomUUID(), type, ...position, ...angles };
    const metadata = [
      { key: 5, type: 'boolean', value: true },
      { key: 8, type: 'item_stack', value: catalogue.slot(item) },
    ];
    this.#introduction = Buffer.concat([
      packet('spawn_entity', { ...spawn, ...AT_REST }),
      packet('entity_metadata', { entityId: id, metadata }),
    ]);
  }

  protected isVisibleTo(): boolean {
    return true;
  }

  protected introduction(): Buffer {
    return this.#introduction;
  }
}
