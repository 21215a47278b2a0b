import type { Position } from '@arenakit/core';
import { stackTogether } from '@arenakit/core/internal';
import type { DroppedItem } from '../entities/dropped-item.js';
import { STILL, type HeadlessEntity } from '../entities/entity.js';
import { physicsOf } from '../physics/block-physics.js';
import { Collider } from '../physics/collider.js';
import { stackSize } from '../player/inventory.js';

/** These values are in blocks and ticks, as in Minecraft. */
const SIZE = { width: 0.25, height: 0.25 };
const GRAVITY = 0.04;
const DRAG = 0.98;
const SLOWEST_SLIDE = 0.003;
const MERGE_REACH = 0.75;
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

/** Runs one tick for an item that is not at rest. The edge of an arena stops it like a wall. */
export function moveItem(dropped: DroppedItem): void {
  const { world, position: from, velocity, tag } = dropped;
  const { entities } = world;
  const top = topOfBlockAround(dropped);
  if (top !== undefined) return climbOut(dropped, top);

  const fall = velocity.y - GRAVITY;
  const box = new Collider(world, SIZE);
  box.placeAt(from);
  box.move(velocity.x, fall, velocity.z);
  const to: Position = { x: box.x, y: box.y, z: box.z };
  if (to.y < LOWEST_ENTITY) return dropped.remove();
  if (!entities.mayCross(tag, from, to)) {
    const onlyFalls = velocity.x === 0 && velocity.z === 0 && fall < 0;
    dropped.velocity = { x: 0, y: Math.min(0, velocity.y), z: 0 };
    return onlyFalls ? stopAtFloorOfArena(dropped) : undefined;
  }

  const below = { ...to, y: to.y - 0.5 };
  const friction = DRAG * (box.onGround ? physicsOf(world.getBlock(below).state).slipperiness : 1);
  const x = box.hitX ? 0 : velocity.x * friction;
  const z = box.hitZ ? 0 : velocity.z * friction;
  dropped.velocity = { x, y: box.hitY ? 0 : fall * DRAG, z };
  entities.move(dropped, to);
  const hasStopped = box.onGround && Math.abs(x) + Math.abs(z) < SLOWEST_SLIDE;
  if (hasStopped && !merge(dropped)) entities.rest(dropped);
}
