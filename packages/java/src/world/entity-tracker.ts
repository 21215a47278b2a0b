import type { Damage, Player } from '@arenakit/core';
import type { HeadlessPlayer } from '@arenakit/headless';
import {
  FloatingText,
  HeadlessMob,
  LitTnt,
  MobArrow,
  Projectile,
  type HeadlessEntity,
} from '@arenakit/headless/internal';
import type { ContentEncoders } from '../content/content-encoder.js';
import type { Identity } from '../login/identity.js';
import type { JavaHostLog } from '../java-host-log.js';
import { sharedPacket } from '../wire/protocol.js';
import type { ChunkTracker } from './chunk-tracker.js';
import { fuseSound } from './explosion-effects.js';
import { FigureEntity } from './figure-entity.js';
import { LabelTracker } from './label-tracker.js';
import { MobEntity } from './mob-entity.js';
import { DYING_TICKS, PlayerEntity } from './player-entity.js';
import { ObjectEntity, type ObjectEntityContext } from './object-entity.js';
import { splashFrames } from './potion-particles.js';
import { hitSound, launchSound } from './projectile-sounds.js';

const BREAKS_APART = new Set(['snowball', 'egg']);
/** The entity status that makes a client show the pieces of a snowball or an egg. */
const BROKEN = 3;

/** Keeps one entity for each of the host's players and other entities. */
export class EntityTracker {
  readonly playerEntities = new Map<Player, PlayerEntity>();
  readonly labels: LabelTracker;
  readonly #objects = new Map<HeadlessEntity, ObjectEntity | MobEntity>();
  readonly #movedObjects = new Set<ObjectEntity | MobEntity>();
  /** The dead mobs that clients still show, each with the tick in which it disappears. */
  readonly #dyingMobs = new Map<MobEntity, number>();
  readonly #objectContext: ObjectEntityContext;
  readonly #chunkTracker: ChunkTracker;
  readonly #encoders: ContentEncoders;
  readonly #log: JavaHostLog;
  #lastId = 0;
  readonly #nextId = (): number => ++this.#lastId;

  constructor(chunkTracker: ChunkTracker, encoders: ContentEncoders, log: JavaHostLog) {
    this.#chunkTracker = chunkTracker;
    this.#encoders = encoders;
    this.#log = log;
    const entityOf = (player: Player): PlayerEntity | undefined => this.playerEntities.get(player);
    this.#objectContext = { chunkTracker, encoders, log, entityOf };
    this.labels = new LabelTracker({
      ...this.#objectContext,
      nextId: this.#nextId,
      bodyOf: (entity) => this.#objects.get(entity),
    });
  }

  /** No client sees the new entity before the next `update`. */
  addPlayer(player: HeadlessPlayer, identity?: Identity): PlayerEntity {
    const entity = new PlayerEntity(
      this.#nextId(),
      this.#chunkTracker,
      this.#encoders,
      player,
      identity,
    );
    this.playerEntities.set(player, entity);
    return entity;
  }

  removePlayer(player: HeadlessPlayer): PlayerEntity | undefined {
    const entity = this.playerEntities.get(player);
    this.playerEntities.delete(player);
    entity?.remove();
    return entity;
  }

  /** Shows an entity at once. */
  addObject(entity: HeadlessEntity): void {
    if (entity.label) this.labels.markNamed(entity);
    if (entity instanceof FloatingText) return;
    this.#log.attempt('show a dropped item', () => {
      const shown = this.#create(entity);
      this.#objects.set(entity, shown);
      shown.place(entity.world, entity.position);
      if (entity instanceof Projectile && !entity.hasHit) shown.broadcast(launchSound(entity));
      if (entity instanceof LitTnt) shown.broadcast(fuseSound(entity.position));
      if (entity instanceof MobArrow) this.mobEntity(entity.shooter)?.playSound('shoot');
    });
  }

  mobEntity(entity: HeadlessEntity): MobEntity | undefined {
    const shown = this.#objects.get(entity);
    return shown instanceof MobEntity ? shown : undefined;
  }

  /** The mob stays until clients have shown it falling over. A creeper that explodes goes at once. */
  showDeath(mob: HeadlessMob, { source }: Damage): void {
    const shown = this.mobEntity(mob);
    if (!shown?.hasViewers || source === mob) return;
    shown.showDeath();
    this.#objects.delete(mob);
    this.#movedObjects.delete(shown);
    this.#dyingMobs.set(shown, mob.host.ticks + DYING_TICKS);
  }

  /** Clients see the move at the next `update`. */
  markMoved(entity: HeadlessEntity): void {
    this.labels.markMoved(entity);
    const shown = this.#objects.get(entity);
    if (shown) this.#movedObjects.add(shown);
  }

  showItemChange(entity: HeadlessEntity): void {
    this.#objects.get(entity)?.showMetadata();
  }

  showHit(projectile: Projectile): void {
    const shown = this.#objects.get(projectile);
    const sound = hitSound(projectile);
    if (sound) shown?.broadcast(sound);
    if (projectile.kind === 'splash_potion') shown?.broadcast(splashFrames(projectile));
    if (shown && BREAKS_APART.has(projectile.kind)) {
      shown.update();
      shown.broadcast(sharedPacket('entity_status', { entityId: shown.id, entityStatus: BROKEN }));
    }
  }

  /** A client lets the entity fly to the player, and plays the sound by itself. */
  showPickup(entity: HeadlessEntity, player: Player, count: number): void {
    const shown = this.#objects.get(entity);
    const collector = this.playerEntities.get(player);
    if (!shown || !collector) return;
    const ids = { collectedEntityId: shown.id, collectorEntityId: collector.id };
    shown.broadcast(sharedPacket('collect', { ...ids, pickupItemCount: count }));
  }

  removeObject(entity: HeadlessEntity): void {
    this.labels.remove(entity);
    const shown = this.#objects.get(entity);
    if (!shown) return;
    shown.remove();
    this.#objects.delete(entity);
    this.#movedObjects.delete(shown);
  }

  update(): void {
    for (const entity of this.playerEntities.values()) {
      this.#log.attempt('show a player', () => entity.update());
    }
    for (const shown of this.#movedObjects) {
      this.#log.attempt('show a moving entity', () => shown.update());
    }
    this.#movedObjects.clear();
    for (const [shown, goneAt] of this.#dyingMobs) {
      if (shown.mob.host.ticks < goneAt) break;
      shown.remove();
      this.#dyingMobs.delete(shown);
    }
    this.labels.update();
  }

  #create(entity: HeadlessEntity): ObjectEntity | MobEntity {
    const context = this.#objectContext;
    if (!(entity instanceof HeadlessMob)) return new ObjectEntity(this.#nextId(), entity, context);
    if (entity.kind === 'player') return new FigureEntity(this.#nextId, entity, context);
    return new MobEntity(this.#nextId(), entity, context);
  }
}
