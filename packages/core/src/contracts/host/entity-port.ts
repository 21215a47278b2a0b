import type { Item } from '../world/item.js';
import type { Location, Position } from '../world/position.js';
import type { EntityLabel, HostTextOptions } from './entity-label.js';
import type { Entity } from './entity.js';
import type { HostMobOptions } from './mob-port.js';
import type { MobType } from './mob-types.js';
import type { Mob } from './mob.js';
import type { HostPlayer } from './player.js';

export const PROJECTILE_TYPES = [
  'arrow',
  'snowball',
  'egg',
  'ender_pearl',
  'trident',
  'splash_potion',
  'fireball',
  'fishing_bobber',
] as const;
export type ProjectileType = (typeof PROJECTILE_TYPES)[number];

export interface LaunchOptions {
  /** In blocks per tick, up to 100. The default is Minecraft's, such as 3 for an arrow. */
  readonly speed?: number | undefined;
  /** For a `splash_potion`, the kind of potion, such as `strong_healing`. */
  readonly potion?: string | undefined;
}

export interface HostDropOptions {
  /** The tag of the round that owns the item. */
  readonly tag: string;
  readonly velocity: Position | undefined;
  /** Whether the item may merge with equal items near it. */
  readonly merges: boolean;
}

/** The port through which the engine makes and finds entities. It needs `entities`. */
export interface HostEntities {
  /** Asks `mayLaunch` first, and returns undefined if the answer is no. It costs no item. */
  launch(shooter: HostPlayer, type: ProjectileType, options: LaunchOptions): Entity | undefined;
  drop(at: Location, item: Item, options: HostDropOptions): Entity;
  /** Returns the entities that carry a tag. `HostWorld.clearItems` must remove all of them. */
  tagged(world: string, tag: string): Entity[];
  /** Returns the number of entities that carry a tag, without listing them. */
  count(world: string, tag: string): number;
  /** A host never saves a mob. Needs `mobs`. */
  spawn?(type: MobType, at: Location, options: HostMobOptions): Mob;
  /** A host never saves a text. Needs `floating-text`. */
  showText?(at: Location, label: EntityLabel, options: HostTextOptions): Entity;
}

export interface ProjectileHit {
  /** The point where the projectile touched the player, the mob or the block. */
  readonly position: Position;
  readonly victim?: HostPlayer | undefined;
  readonly entity?: Mob | undefined;
  readonly blockPosition?: Position | undefined;
}

/** The calls through which a host reports about one projectile. */
export interface ProjectileListener {
  /** Names the round that the projectile belongs to. Keep it with the projectile. */
  readonly tag: string | undefined;
  /** Returns the only players whom the projectile could touch. Undefined means the whole world. */
  candidates(): readonly { readonly body: HostPlayer }[] | undefined;
  /** If this returns false, the projectile passes through the player and has no effect on them. */
  mayTouch(player: HostPlayer): boolean;
  /** Returns whether the projectile can hit the mobs that have its tag. */
  mayTouchMobs(): boolean;
  /** Call this before the hit has any effect. */
  hit(hit: ProjectileHit): void;
}

/** The calls through which a host with the `entities` capability reports to the engine. */
export interface EntityListener {
  /** Ask this before the projectile appears. A result of undefined refuses the launch. */
  mayLaunch(shooter: HostPlayer, projectile: Entity): ProjectileListener | undefined;
  /** Ask this before an entity, or a player whom it teleports, moves into another block. */
  mayCross(tag: string | undefined, from: Location, to: Position): boolean;
  /** Ask this after `mayPickUp`, and only if the player has room. `item` is the part that fits. */
  mayCollect(player: HostPlayer, entity: Entity, item: Item): boolean;
  collected(player: HostPlayer, entity: Entity, item: Item): void;
  /** Ask this before a player drops an item on purpose. */
  mayDiscard(player: HostPlayer, item: Item): boolean;
  discarded(player: HostPlayer, entity: Entity, item: Item): void;
  /** Returns whether a block that this player breaks drops an item. Undefined lets the host decide. */
  blockDrops(player: HostPlayer): boolean | undefined;
}
