import { randomUUID } from 'node:crypto';
import type { Position } from '@arenakit/core';
import { entityIds } from '@arenakit/game-data';
import type { HeadlessEntity } from '@arenakit/headless/internal';
import { perVersion, type SharedFrames } from '../wire/protocol.js';
import type { ChunkTracker } from './chunk-tracker.js';
import { AT_REST, motionFrames } from './motion.js';
import { TrackedEntity } from './tracked-entity.js';

export interface MarkerLook {
  readonly type: string;
  readonly metadata: readonly object[];
  /** How far above the host's entity the marker is. */
  readonly height: number;
}

/** An entity that a client never moves by itself. It stays with one of the host's entities. */
export abstract class MarkerEntity extends TrackedEntity {
  protected readonly entity: HeadlessEntity;
  readonly #look: MarkerLook;
  #position: Position;

  constructor(id: number, chunkTracker: ChunkTracker, entity: HeadlessEntity, look: MarkerLook) {
    super(id, chunkTracker);
    this.entity = entity;
    this.#look = look;
    this.#position = this.#wantedPosition;
  }

  /** Sends the viewers the entity's move since the last call. */
  update(): void {
    const from = this.#position;
    const to = (this.#position = this.#wantedPosition);
    const move = motionFrames(this.id, from, to, { onGround: false, teleported: false });
    if (move) this.broadcast(move);
    if (this.entity.present) this.place(this.entity.world, to);
  }

  protected spawnFrames(): SharedFrames {
    const { type, metadata } = this.#look;
    return perVersion((protocol) =>
      Buffer.concat([
        protocol.packet('spawn_entity', {
          entityId: this.id,
          objectUUID: randomUUID(),
          type: entityIds(protocol.version).get(type),
          ...this.#position,
          yaw: 0,
          pitch: 0,
          headPitch: 0,
          ...AT_REST,
        }),
        protocol.packet('entity_metadata', { entityId: this.id, metadata }),
      ]),
    );
  }

  get #wantedPosition(): Position {
    const { x, y, z } = this.entity.position;
    return { x, y: y + this.#look.height, z };
  }
}
