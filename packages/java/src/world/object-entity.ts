import { randomUUID } from 'node:crypto';
import type { Cancel } from '@arenakit/base';
import type { Position, Spot } from '@arenakit/core';
import { entityIds } from '@arenakit/game-data';
import type { HeadlessPlayer } from '@arenakit/headless';
import { FallingBlock, LitTnt, Projectile, type HeadlessEntity } from '@arenakit/headless/internal';
import type { ContentEncoders } from '../content/content-encoder.js';
import type { JavaHostLog } from '../java-host-log.js';
import { perVersion, type Protocol, type SharedFrames } from '../wire/protocol.js';
import type { ChunkTracker } from './chunk-tracker.js';
import { angleByte, motionFrames } from './motion.js';
import type { PlayerEntity } from './player-entity.js';
import { particleColor } from './potion-particles.js';
import { TrackedEntity, type Viewer } from './tracked-entity.js';

/** A packet cannot hold a higher speed. The positions in each tick still show a faster entity. */
const FASTEST_SHOWN = 3.9;
const DEGREES = 180 / Math.PI;
const SHOWS_ITS_ITEM = /:(item|snowball|egg|ender_pearl|splash_potion)$/;

export interface ObjectEntityContext {
  readonly chunkTracker: ChunkTracker;
  readonly encoders: ContentEncoders;
  readonly log: JavaHostLog;
  entityOf(player: HeadlessPlayer): PlayerEntity | undefined;
}

function shownVelocity({ x, y, z }: Position): Position {
  const share = Math.min(1, FASTEST_SHOWN / Math.max(Math.abs(x), Math.abs(y), Math.abs(z)));
  return { x: x * share, y: y * share, z: z * share };
}

/** A projectile points along its flight. Both of its angles have the opposite sign to a player's. */
function spotOf({ position, velocity: { x, y, z } }: HeadlessEntity, before?: Spot): Spot {
  if (before && x === 0 && y === 0 && z === 0) return { ...before, ...position };
  const pitch = Math.atan2(y, Math.sqrt(x * x + z * z)) * DEGREES;
  return { ...position, yaw: Math.atan2(x, z) * DEGREES, pitch };
}

/**
 * Shows a projectile, a dropped item, lit TNT or a falling block. While it moves, clients get its position and velocity in
 * each tick. At rest it has no gravity, so a client leaves it where the host has it.
 */
export class ObjectEntity extends TrackedEntity {
  readonly #uuid = randomUUID();
  readonly #entity: HeadlessEntity;
  readonly #context: ObjectEntityContext;
  readonly #isHook: boolean = false;
  readonly #hookOwner: PlayerEntity | undefined;
  readonly #stopFollowingOwner: Cancel | undefined;
  /** These three fields hold the state that viewers have. */
  #spot: Spot;
  #resting: boolean;
  #hooked: HeadlessPlayer | undefined;
  #hasMoved = false;
  #spawnFrames: SharedFrames | undefined;

  constructor(id: number, entity: HeadlessEntity, context: ObjectEntityContext) {
    super(id, context.chunkTracker);
    this.#entity = entity;
    this.#context = context;
    this.#spot = spotOf(entity);
    this.#resting = entity.state === 'resting';
    if (entity instanceof Projectile && entity.kind === 'fishing_bobber') {
      this.#isHook = true;
      this.#hookOwner = context.entityOf(entity.shooter);
      this.#stopFollowingOwner = this.#hookOwner?.addDependent(this);
    }
  }

  override remove(): void {
    this.#stopFollowingOwner?.();
    super.remove();
  }

  /** Sends the viewers the entity's move since the last call. */
  update(): void {
    const entity = this.#entity;
    const from = this.#spot;
    const to = (this.#spot = spotOf(entity, from));
    const resting = entity.state === 'resting';
    const hooked = entity instanceof Projectile ? entity.hooked : undefined;
    const hasChanged = resting !== this.#resting || hooked !== this.#hooked;
    this.#resting = resting;
    this.#hooked = hooked;
    this.#spawnFrames = undefined;
    this.#hasMoved ||= from.x !== to.x || from.y !== to.y || from.z !== to.z;
    if (this.hasViewers) {
      // A client moves the entity by itself too, so it is told the exact place where a move ends.
      const teleported = resting && this.#hasMoved;
      const move = motionFrames(this.id, from, to, { onGround: resting, teleported });
      if (move) this.broadcast(move);
      this.broadcast(perVersion((protocol) => this.#velocity(protocol)));
      if (hasChanged) this.showMetadata();
    }
    if (entity.present) this.place(entity.world, to);
  }

  showMetadata(): void {
    this.#spawnFrames = undefined;
    this.broadcast(this.#guarded((protocol) => this.#metadata(protocol)));
  }

  /** A client throws away a fishing hook whose owner it does not have. */
  protected isVisibleTo({ player, seen }: Viewer): boolean {
    if (!this.#isHook) return true;
    const owner = this.#hookOwner;
    return owner !== undefined && (owner.player === player || seen.has(owner.id));
  }

  protected spawnFrames(): SharedFrames {
    // A fuse gets shorter even while the TNT lies still.
    if (this.#entity instanceof LitTnt) this.#spawnFrames = undefined;
    return (this.#spawnFrames ??= this.#guarded((protocol) => this.#spawn(protocol)));
  }

  /** An item that is too large for a packet must not kick the players who come near it. */
  #guarded(encode: (protocol: Protocol) => Buffer): SharedFrames {
    return perVersion((protocol) => {
      try {
        return encode(protocol);
      } catch (error) {
        this.#context.log.failed('show a dropped item', error);
        return Buffer.alloc(0);
      }
    });
  }

  #spawn(protocol: Protocol): Buffer {
    const entity = this.#entity;
    const { x, y, z, yaw, pitch } = this.#spot;
    const ids = entityIds(protocol.version);
    const spawn = protocol.packet('spawn_entity', {
      entityId: this.id,
      objectUUID: this.#uuid,
      // Before 1.21.5, a splash potion is called a potion.
      type: ids.get(entity.type) ?? ids.get('minecraft:potion'),
      x,
      y,
      z,
      yaw: angleByte(yaw),
      pitch: angleByte(pitch),
      headPitch: 0,
      objectData: this.#objectData(protocol),
      velocity: protocol.adapter.velocity(shownVelocity(entity.velocity)),
    });
    return Buffer.concat([spawn, this.#metadata(protocol)]);
  }

  #objectData(protocol: Protocol): number {
    const entity = this.#entity;
    if (entity instanceof FallingBlock)
      return this.#context.encoders(protocol).stateId(entity.block.state);
    // A client draws a fishing line to this owner.
    return entity instanceof Projectile ? (this.#context.entityOf(entity.shooter)?.id ?? 0) : 0;
  }

  #velocity(protocol: Protocol): Buffer {
    const velocity = protocol.adapter.velocity(shownVelocity(this.#entity.velocity));
    return protocol.packet('entity_velocity', { entityId: this.id, velocity });
  }

  #metadata(protocol: Protocol): Buffer {
    const entity = this.#entity;
    const metadata: object[] = [{ key: 5, type: 'boolean', value: this.#resting }];
    if (SHOWS_ITS_ITEM.test(entity.type)) {
      const value = this.#context.encoders(protocol).slot(entity.item);
      metadata.push({ key: 8, type: 'item_stack', value });
    }
    if (entity instanceof LitTnt) metadata.push({ key: 8, type: 'int', value: entity.fuseTicks });
    if (entity instanceof Projectile) metadata.push(...this.#projectileMetadata(entity));
    return protocol.packet('entity_metadata', { entityId: this.id, metadata });
  }

  #projectileMetadata({ kind, item, traits, hasHit, stuckIn }: Projectile): object[] {
    if (kind === 'fishing_bobber') {
      const hookedId = this.#hooked && this.#context.entityOf(this.#hooked)?.id;
      return [{ key: 8, type: 'int', value: hookedId === undefined ? 0 : hookedId + 1 }];
    }
    if (kind !== 'arrow' && kind !== 'trident') return [];
    const metadata = [
      { key: 0, type: 'byte', value: traits.burning ? 1 : 0 },
      { key: 8, type: 'byte', value: traits.critical && !hasHit ? 1 : 0 },
      { key: 10, type: 'boolean', value: stuckIn !== undefined },
    ];
    if (kind === 'trident') {
      const glints = item?.glint ?? Object.keys(item?.enchantments ?? {}).length > 0;
      metadata.push({ key: 12, type: 'boolean', value: glints });
    } else if (item?.type === 'minecraft:tipped_arrow') {
      metadata.push({ key: 11, type: 'int', value: particleColor(item) });
    }
    return metadata;
  }
}
