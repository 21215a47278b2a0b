import type { Item, Position, ProjectileListener, ProjectileType } from '@arenakit/core';
import type { HeadlessPlayer } from '../player/player.js';
import { HeadlessEntity, type EntityStart } from './entity.js';

/** The things that a weapon decides about its projectile. */
export interface ProjectileTraits {
  /** The item that was thrown or shot. */
  readonly item?: Item | undefined;
  /** The bow or crossbow. Its enchantments apply at the hit. */
  readonly weapon?: Item | undefined;
  /** Whether a player can pick `item` up after the projectile has landed. */
  readonly collectable?: boolean;
  /** A critical arrow does extra damage. */
  readonly critical?: boolean;
  readonly burning?: boolean;
}

/** Something that a player has shot or thrown. An arrow or a trident stays where it lands. */
export class Projectile extends HeadlessEntity {
  readonly kind: ProjectileType;
  readonly type: string;
  readonly item: Item | undefined;
  readonly traits: ProjectileTraits;
  readonly launchedAt: number;
  /** This is undefined on a host without an engine. */
  listener: ProjectileListener | undefined;
  /** A spent projectile has been stopped once. It only falls, and touches nobody. */
  spent = false;
  hasHit = false;
  /** The block that the projectile is stuck in, and the place where the projectile stopped. */
  stuckIn: { blockPosition: Position; state: string; position: Position } | undefined;
  /** The player whom a fishing hook has caught. */
  hooked: HeadlessPlayer | undefined;
  readonly #shooter: HeadlessPlayer;

  constructor(
    shooter: HeadlessPlayer,
    kind: ProjectileType,
    start: EntityStart,
    traits: ProjectileTraits,
  ) {
    super(shooter.world, start);
    this.#shooter = shooter;
    this.kind = kind;
    this.type = `minecraft:${kind}`;
    this.item = traits.item;
    this.traits = traits;
    this.launchedAt = shooter.host.ticks;
  }

  /** An arrow or a trident is saved as the item that it would give, so a crash loses neither. */
  override get savedItem(): Item | undefined {
    return this.traits.collectable ? this.item : undefined;
  }

  /** Returns the shooter's current connection, or their last one if they are offline. */
  get shooter(): HeadlessPlayer {
    const first = this.#shooter;
    return first.online ? first : (first.host.getPlayer(first.id) ?? first);
  }
}
