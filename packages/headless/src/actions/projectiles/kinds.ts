import type { ProjectileType } from '@arenakit/core';

/** How one type of projectile flies. The values are Minecraft's, in blocks and ticks. */
export interface ProjectileKind {
  /** The speed at the launch. For an arrow, this is the speed from a fully drawn bow. */
  readonly speed: number;
  readonly gravity: number;
  /** The share of its speed that the projectile keeps each tick. */
  readonly drag: number;
  readonly dragInWater: number;
  /** The speed that the projectile gains each tick, in the direction of its flight. */
  readonly thrust?: number;
  /** The projectile leaves this many degrees above the direction in which the shooter looks. */
  readonly lift?: number;
  /** The type of the item that the projectile is made from. */
  readonly item?: string;
}

const THROWN = { speed: 1.5, gravity: 0.03, drag: 0.99, dragInWater: 0.8 };

export const PROJECTILE_KINDS: Readonly<Record<ProjectileType, ProjectileKind>> = {
  arrow: { speed: 3, gravity: 0.05, drag: 0.99, dragInWater: 0.6, item: 'minecraft:arrow' },
  trident: { speed: 2.5, gravity: 0.05, drag: 0.99, dragInWater: 0.99, item: 'minecraft:trident' },
  snowball: { ...THROWN, item: 'minecraft:snowball' },
  egg: { ...THROWN, item: 'minecraft:egg' },
  ender_pearl: { ...THROWN, item: 'minecraft:ender_pearl' },
  splash_potion: {
    ...THROWN,
    speed: 0.5,
    gravity: 0.05,
    lift: 20,
    item: 'minecraft:splash_potion',
  },
  fireball: { speed: 1, gravity: 0, drag: 0.95, dragInWater: 0.8, thrust: 0.1 },
  fishing_bobber: { speed: 1.1, gravity: 0.03, drag: 0.92, dragInWater: 0.3 },
};

/** A projectile despawns after a minute of flight, and a stuck arrow after another minute. */
export const PROJECTILE_LIFETIME_TICKS = 1200;
