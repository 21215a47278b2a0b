import type { Position } from '@arenakit/core';
import { stackTogether } from '@arenakit/core/internal';
import type { DroppedItem } from '../entities/dropped-item.js';
import { STILL, type HeadlessEntity } from '../entities/entity.js';
import { physicsOf, type BlockPhysics } from '../physics/block-physics.js';
import { Collider } from '../physics/collider.js';
import { liquidSurfaceAt, type LiquidSurface } from '../physics/liquid-surface.js';
import { stackSize } from '../player/inventory.js';
import { flameDamageOf } from './hazards.js';

/** These values are in blocks and ticks, as in Minecraft. */
const SIZE = { width: 0.25, height: 0.25 };
const GRAVITY = 0.04;
const DRAG = 0.98;
const SLOWEST_SLIDE = 0.003;
const MERGE_REACH = 0.75;
const BUOYANCY = 0.0005;
const FASTEST_FLOAT = 0.06;
/** The underside of a floating item is this far below the surface. */
const FLOATING_DEPTH = 0.1;
const LIQUID_DRAG = { water: 0.99, lava: 0.95 };
/** The block that is this far below an item slows the item down, or makes it bounce. */
const FRICTION_DEPTH = 0.5;
const BOUNCE_DEPTH = 0.2;
/** The share of its speed that an item keeps when it bounces on slime, and when it slides on it. */
const BOUNCE = 0.8;
const SLIME_GRIP = 0.4;
/** A slower item does not bounce, so that it can come to rest. */
const SLOWEST_BOUNCE = 0.1;
/** Heights that differ by less than this are equal. It hides the errors of rounding. */
const TOLERANCE = 1e-7;
const FIREPROOF = /^minecraft:(ancient_debris|netherite_(?!upgrade_smithing_template).+)$/;
/** An entity below this height has fallen out of the world. */
export const LOWEST_ENTITY = -128;

/**
 * Handles an entity that has reached the edge of an arena on its way down. A round's entity has
 * fallen out of its arena, and is removed. A player's own item stays on the edge, so it is not lost.
 */
export function stopAtFloorOfArena(entity: HeadlessEntity): void {
  if (entity.tag === undefined) entity.world.entities.rest(entity);
  else entity.remove();
}

/** Returns the top of the block shape that contains a point, if the point is inside one. */
function topOfBlockAround({ world, position }: DroppedItem): number | undefined {
  const floor = Math.floor(position.y);
  const x = position.x - Math.floor(position.x);
  const y = position.y - floor;
  const z = position.z - Math.floor(position.z);
  const box = physicsOf(world.getBlock(position).state).boxes.find(
    ([minX, minY, minZ, maxX, maxY, maxZ]) =>
      x >= minX && x < maxX && y >= minY && y < maxY - 1e-6 && z >= minZ && z < maxZ,
  );
  return box && floor + box[4];
}

/** Adds the item to an equal stack that lies near it. Returns false if no stack has room. */
function merge(dropped: DroppedItem): boolean {
  const { world, item, tag, position } = dropped;
  if (!dropped.merges) return false;
  const stack = world.items
    .near(position, MERGE_REACH, SIZE.height, SIZE.height)
    .find(
      (other) =>
        other.state === 'resting' &&
        other.merges &&
        other.tag === tag &&
        other.item.count + item.count <= stackSize(item) &&
        stackTogether(other.item, item),
    );
  if (!stack) return false;
  dropped.remove();
  world.entities.setItem(stack, Object.freeze({ ...item, count: stack.item.count + item.count }));
  if (stack.despawnAt !== undefined) {
    world.entities.despawnAt(stack, Math.max(stack.despawnAt, dropped.despawnAt ?? 0));
  }
  return true;
}

/** Moves an item that is inside a block up onto that block. */
function climbOut(dropped: DroppedItem, top: number): void {
  const { world, position, tag } = dropped;
  const to = { ...position, y: top };
  dropped.velocity = STILL;
  if (world.entities.mayCross(tag, position, to)) world.entities.move(dropped, to);
  else world.entities.rest(dropped);
}

/** Returns the damage that lava or fire does to the item each tick. Only a round's item burns. */
function burnDamage({ world, position, tag, item }: DroppedItem): number {
  const damage = tag === undefined ? 0 : flameDamageOf(world.getBlock(position));
  return damage > 0 && FIREPROOF.test(item.type) ? 0 : damage;
}

/** Returns this tick's move for an item in a liquid. `room` is its distance to where it floats. */
function floatingMotion({ x, y, z }: Position, { liquid }: LiquidSurface, room: number): Position {
  // An item that has been thrown upwards can leave the liquid. Any other stops at the surface.
  const rise = y < FASTEST_FLOAT ? Math.min(y + BUOYANCY, room) : y;
  return { x: x * LIQUID_DRAG[liquid], y: rise, z: z * LIQUID_DRAG[liquid] };
}

/** Returns the velocity that an item has after `box` has made this move. */
function velocityAfter({ world }: DroppedItem, box: Collider, motion: Position): Position {
  let friction = DRAG;
  let y = box.hitY ? 0 : motion.y * DRAG;
  if (box.onGround) {
    const blockBelow = (depth: number): BlockPhysics =>
      physicsOf(world.getBlock({ x: box.x, y: box.y - depth, z: box.z }).state);
    friction *= blockBelow(FRICTION_DEPTH).slipperiness;
    if (blockBelow(BOUNCE_DEPTH).bouncy) {
      if (motion.y < -SLOWEST_BOUNCE) y = -motion.y * BOUNCE * DRAG;
      else friction *= SLIME_GRIP;
    }
  }
  return { x: box.hitX ? 0 : motion.x * friction, y, z: box.hitZ ? 0 : motion.z * friction };
}

/** Runs one tick for an item that is not at rest. The edge of an arena stops it like a wall. */
export function moveItem(dropped: DroppedItem): void {
  const { world, position: from, velocity, tag } = dropped;
  const { entities } = world;
  const top = topOfBlockAround(dropped);
  if (top !== undefined) return climbOut(dropped, top);
  const damage = burnDamage(dropped);
  dropped.durability -= damage;
  if (dropped.durability <= 0) return dropped.remove();

  const box = new Collider(world, SIZE);
  const surface = liquidSurfaceAt(box.terrain, from);
  const room = surface ? surface.y - FLOATING_DEPTH - from.y : 0;
  const floats = surface !== undefined && room > -TOLERANCE;
  const motion = floats
    ? floatingMotion(velocity, surface, Math.max(0, room))
    : { x: velocity.x, y: velocity.y - GRAVITY, z: velocity.z };
  box.placeAt(from);
  box.move(motion.x, motion.y, motion.z);
  const to: Position = { x: box.x, y: box.y, z: box.z };
  if (to.y < LOWEST_ENTITY) return dropped.remove();
  if (!entities.mayCross(tag, from, to)) {
    const isVertical = velocity.x === 0 && velocity.z === 0;
    dropped.velocity = { x: 0, y: Math.min(0, velocity.y), z: 0 };
    if (isVertical && motion.y < 0) stopAtFloorOfArena(dropped);
    else if (isVertical && floats && damage === 0) entities.rest(dropped);
    return;
  }

  const { x, y, z } = (dropped.velocity = velocityAfter(dropped, box, motion));
  entities.move(dropped, to);
  // The surface or a ceiling holds a floating item. The ground holds any other item.
  const isHeld = floats ? motion.y >= 0 && to.y - from.y < TOLERANCE : box.onGround && y === 0;
  if (!isHeld || Math.abs(x) + Math.abs(z) >= SLOWEST_SLIDE) return;
  // This move may have ended in a liquid or a fire, which acts on the item in the next tick.
  const entered = liquidSurfaceAt(box.terrain, to);
  const willFloat = !floats && entered !== undefined && entered.y - FLOATING_DEPTH > to.y;
  if (!willFloat && burnDamage(dropped) === 0 && !merge(dropped)) entities.rest(dropped);
}
