import type {
  Entity,
  EntityLabel,
  HostDropOptions,
  HostEntities,
  HostMobOptions,
  HostPlayer,
  HostTextOptions,
  Item,
  LaunchOptions,
  Location,
  Mob,
  MobType,
  ProjectileType,
} from '@arenakit/core';
import type { HeadlessHost } from '../host.js';
import { SetMap } from './entity-index.js';
import type { HeadlessEntity } from './entity.js';
import { FloatingText } from './floating-text.js';
import { HeadlessMob } from './mob.js';
import type { Projectile } from './projectile.js';

/** An item that no player has thrown can be picked up after half a second. */
export const SHORT_PICKUP_DELAY_TICKS = 10;

/**
 * The headless host's entity port. It also lists the entities that need work, so that a tick never
 * looks at the ones at rest.
 */
export class HeadlessEntities implements HostEntities {
  /** @internal The entities of all worlds that are not at rest, oldest first. */
  readonly moving = new Set<HeadlessEntity>();
  /** @internal The fishing hook that each player has cast. */
  readonly hooks = new WeakMap<HostPlayer, Projectile>();
  /** @internal The pearl that each player threw last. */
  readonly lastPearls = new WeakMap<HostPlayer, Projectile>();
  readonly #despawning = new SetMap<number, HeadlessEntity>();
  readonly #host: HeadlessHost;

  /** @internal */
  constructor(host: HeadlessHost) {
    this.#host = host;
  }

  launch(shooter: HostPlayer, type: ProjectileType, options: LaunchOptions): Entity | undefined {
    const player = this.#host.getPlayer(shooter.id);
    return player && this.#host.rules.launch(player, type, options);
  }

  drop(at: Location, item: Item, options: HostDropOptions): Entity {
    const readyAt = this.#host.ticks + SHORT_PICKUP_DELAY_TICKS;
    const { entities } = this.#host.requireWorld(at.world);
    return entities.addItem({ ...options, position: at, item, readyAt });
  }

  tagged(world: string, tag: string): Entity[] {
    return this.#host.requireWorld(world).entities.tagged(tag);
  }

  count(world: string, tag: string): number {
    return this.#host.requireWorld(world).entities.count(tag);
  }

  spawn(type: MobType, at: Location, options: HostMobOptions): Mob {
    const mob = new HeadlessMob(this.#host, type, at, options);
    mob.world.entities.addMob(mob);
    return mob;
  }

  showText(at: Location, label: EntityLabel, options: HostTextOptions): Entity {
    const text = new FloatingText(this.#host.requireWorld(at.world), at, options);
    text.setName(label);
    text.world.entities.addText(text);
    return text;
  }

  /** @internal Moves the entities that are not at rest, and removes the ones that are too old. */
  tick(): void {
    const { ticks, rules, legacyRules } = this.#host;
    if (legacyRules) return;
    if (this.moving.size > 0) {
      // The copy keeps a projectile that a hit launches from moving in the same tick.
      for (const entity of [...this.moving]) if (entity.present) rules.moveEntity(entity);
    }
    for (const entity of this.#despawning.get(ticks) ?? []) entity.remove();
  }

  /** @internal Sets the host tick at which an entity is removed. */
  despawnAt(entity: HeadlessEntity, tick: number): void {
    if (entity.despawnAt !== undefined) this.#despawning.remove(entity.despawnAt, entity);
    entity.despawnAt = tick;
    this.#despawning.add(tick, entity);
  }

  /** @internal */
  forget(entity: HeadlessEntity): void {
    this.moving.delete(entity);
    if (entity.despawnAt !== undefined) this.#despawning.remove(entity.despawnAt, entity);
  }
}
