import {
  blockType,
  boundsBetween,
  contains,
  type Block,
  type Item,
  type Position,
} from '@arenakit/core';
import { blockDrop } from '@arenakit/game-data';
import { DroppedItem, SHORT_PICKUP_DELAY_TICKS } from '../entities/dropped-item.js';
import { entitiesByKind } from '../entities/entities-by-kind.js';
import type { HeadlessEntity } from '../entities/entity.js';
import { directionOf } from '../physics/angles.js';
import { addItem, withCount } from '../player/inventory.js';
import type { HeadlessPlayer } from '../player/player.js';
import { throwingPoint } from './projectiles/launching.js';

/** These values are in blocks and ticks, as in Minecraft. */
const THROW_SPEED = 0.3;
const THROW_LIFT = 0.1;
const THROW_BELOW_EYES = 0.3;
/** A player picks up the things that are this far from their feet: sideways, down and up. */
const REACH = [1.425, 0.75, 2.3] as const;

/** Throws an item forward. The caller has already taken it from the player. */
export function throwForward(player: HeadlessPlayer, item: Item): void {
  const { world, host, location } = player;
  if (host.legacyRules) return void world.dropFor(player, location, item);
  const { x, y, z } = directionOf(location);
  const velocity = { x: x * THROW_SPEED, y: y * THROW_SPEED + THROW_LIFT, z: z * THROW_SPEED };
  const dropped = world.dropFor(player, throwingPoint(player, THROW_BELOW_EYES), item, {
    velocity,
  });
  host.listener?.entities?.discarded(player, dropped, item);
}

/** Returns whether the engine lets the player drop this item on purpose. */
export function mayDiscard(player: HeadlessPlayer, item: Item): boolean {
  const { legacyRules, listener } = player.host;
  return legacyRules || listener?.entities?.mayDiscard(player, item) !== false;
}

/** Drops the usual item of a block that the player has broken, if their round asks for that. */
export function dropFromBlock(player: HeadlessPlayer, { x, y, z }: Position, block: Block): void {
  if (player.gameMode === 'creative' || !player.host.listener?.entities?.blockDrops(player)) return;
  const item = blockDrop(blockType(block), player.heldItem?.type);
  const middle = { x: x + 0.5, y: y + 0.25, z: z + 0.5 };
  if (item) player.world.dropFor(player, middle, item, { delay: SHORT_PICKUP_DELAY_TICKS });
}

/** Returns the part of an item that fits in the player's inventory. */
function partThatFits(player: HeadlessPlayer, item: Item): Item | null {
  return withCount(item, item.count - addItem(player.inventory, item).left);
}

function pickUp(player: HeadlessPlayer, entity: HeadlessEntity): void {
  const { world, host } = player;
  const { item } = entity;
  if (!item || !entity.present || host.listener?.mayPickUp(player, entity.tag) === false) return;
  const taken = partThatFits(player, item);
  const engine = host.legacyRules ? undefined : host.listener?.entities;
  if (!taken || engine?.mayCollect(player, entity, taken) === false) return;
  // A listener may have removed the entity, or killed the player, or filled their inventory.
  const { slots, left } = addItem(player.inventory, taken);
  if (!entity.present || !player.online || player.dead || left > 0) return;
  player.edit({ inventory: slots });
  host.changes.emit('entity-collected', entity, player, taken.count);
  const rest = withCount(item, item.count - taken.count);
  if (rest && entity instanceof DroppedItem) world.entities.setItem(entity, rest);
  else entity.remove();
  engine?.collected(player, entity, taken);
}

/** Release 0.1.0 picked up every item in the blocks around the player, oldest first. */
function withinLegacyReach({ world, location }: HeadlessPlayer): DroppedItem[] {
  const { x, y, z } = location;
  const reach = boundsBetween({ x: x - 1, y: y - 0.5, z: z - 1 }, { x: x + 1, y: y + 2, z: z + 1 });
  return world.items
    .near(location, 2, 1.5, 3)
    .filter(({ position }) => contains(reach, position))
    .sort((a, b) => a.readyAt - b.readyAt);
}

/** A player who has found nothing searches again only after they, or some entity, have moved. */
export function pickUpNearby(player: HeadlessPlayer): void {
  const { world, host, location, bodyState } = player;
  const revision = world.items.revision + entitiesByKind(world).projectiles.revision;
  if (bodyState.emptySearchAt === location && bodyState.emptySearchRevision === revision) return;
  const items = host.legacyRules ? withinLegacyReach(player) : world.items.near(location, ...REACH);
  for (const dropped of items) if (dropped.readyAt <= host.ticks) pickUp(player, dropped);
  const projectiles = entitiesByKind(world).projectiles.near(location, ...REACH);
  for (const projectile of projectiles) {
    if (projectile.traits.collectable) pickUp(player, projectile);
  }
  if (items.length > 0 || projectiles.length > 0) return;
  bodyState.emptySearchAt = location;
  bodyState.emptySearchRevision = revision;
}
