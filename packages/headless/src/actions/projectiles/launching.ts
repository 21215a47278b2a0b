import { readItem, type LaunchOptions, type Position, type ProjectileType } from '@arenakit/core';
import { entitiesByKind } from '../../entities/entities-by-kind.js';
import { Projectile, type ProjectileTraits } from '../../entities/projectile.js';
import { readKnownItem } from '../../items/known.js';
import { directionOf } from '../../physics/angles.js';
import { eyesOf } from '../../physics/box.js';
import type { HeadlessPlayer } from '../../player/player.js';
import { PROJECTILE_KINDS, PROJECTILE_LIFETIME_TICKS } from './kinds.js';

const BELOW_EYES = 0.1;

export interface Launch extends ProjectileTraits {
  readonly speed?: number | undefined;
  /** The default is the player's eyes. */
  readonly from?: Position;
  /** Takes the item that the launch costs. Returns false if the player has lost the item. */
  readonly pay?: () => boolean;
}

export const lengthOf = ({ x, y, z }: Position): number => Math.sqrt(x * x + y * y + z * z);
export const scaled = ({ x, y, z }: Position, by: number): Position => ({
  x: x * by,
  y: y * by,
  z: z * by,
});

/**
 * Returns the point from which a player throws, this far below their eyes. If the player's head is
 * above the top of their arena, the point is at their feet.
 */
export function throwingPoint(player: HeadlessPlayer, belowEyes: number): Position {
  const { x, y, z } = eyesOf(player);
  const point = { x, y: y - belowEyes, z };
  const { location, world } = player;
  return world.entities.mayCross(undefined, location, point) ? point : location;
}

function velocityOf(player: HeadlessPlayer, type: ProjectileType, given?: number): Position {
  const { speed, lift = 0 } = PROJECTILE_KINDS[type];
  const { yaw = 0, pitch = 0 } = player.location;
  // As in Minecraft, the lift changes only the vertical part of the direction.
  const direction = { ...directionOf({ yaw, pitch }), y: directionOf({ pitch: pitch - lift }).y };
  return scaled(direction, (given ?? speed) / lengthOf(direction));
}

/** Asks the engine first. Returns undefined if nothing was launched. */
export function launch(
  player: HeadlessPlayer,
  type: ProjectileType,
  { speed, from, pay, ...traits }: Launch,
): Projectile | undefined {
  const { host, world } = player;
  const isAble = (): boolean =>
    player.online && !player.dead && player.gameMode !== 'spectator' && player.world === world;
  if (!isAble()) return undefined;
  const position = from ?? throwingPoint(player, BELOW_EYES);
  const velocity = velocityOf(player, type, speed);
  const projectile = new Projectile(player, type, { position, velocity }, traits);
  const engine = host.listener?.entities;
  projectile.listener = engine?.mayLaunch(player, projectile);
  const isRefused = (engine && !projectile.listener) || projectile.state === 'gone';
  if (isRefused || !isAble() || pay?.() === false) {
    projectile.remove();
    return undefined;
  }
  projectile.tag = projectile.listener?.tag;
  // A thrown trident is the player's weapon, so it waits for them.
  const lasts = type === 'trident' && traits.collectable;
  entitiesByKind(world).addProjectile(projectile, lasts ? undefined : PROJECTILE_LIFETIME_TICKS);
  return projectile;
}

/** Launches a projectile for a plugin. It costs no item, and nobody can pick it up. */
export function launchForPlugin(
  player: HeadlessPlayer,
  type: ProjectileType,
  { speed, potion }: LaunchOptions,
): Projectile | undefined {
  const itemType = PROJECTILE_KINDS[type].item;
  if (itemType === undefined) return launch(player, type, { speed });
  const item = potion ? readKnownItem({ type: itemType, potion }) : readItem(itemType);
  return launch(player, type, { speed, item });
}
