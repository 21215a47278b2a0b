import type { Position } from '@arenakit/core';
import type { LooseBlock } from '../../entities/loose-blocks.js';
import { LOWEST_ENTITY } from '../falling-items.js';

/** These values are in blocks and ticks, as in Minecraft. */
const GRAVITY = 0.04;
const DRAG = 0.98;
const GROUND_FRICTION = 0.7;
const SLOWEST_SLIDE = 0.003;

const slowed = (speed: number, share: number): number =>
  Math.abs(speed) < SLOWEST_SLIDE ? 0 : speed * share;

/**
 * Moves lit TNT or a falling block for one tick, and returns whether it is on the ground. The edge
 * of the arena stops it like a wall. It is removed if it falls out of the bottom.
 */
export function moveLooseBlock(entity: LooseBlock): boolean {
  const { world, position: from, velocity, tag, collider } = entity;
  const { entities } = world;
  const fall = velocity.y - GRAVITY;
  collider.placeAt(from);
  collider.move(velocity.x, fall, velocity.z);
  const to: Position = { x: collider.x, y: collider.y, z: collider.z };
  const hasMoved = to.x !== from.x || to.y !== from.y || to.z !== from.z;
  if (hasMoved && (to.y < LOWEST_ENTITY || !entities.mayCross(tag, from, to))) {
    if (velocity.x === 0 && velocity.z === 0 && fall < 0) entity.remove();
    else entity.velocity = { x: 0, y: Math.min(0, fall), z: 0 };
    return false;
  }
  const friction = collider.onGround ? DRAG * GROUND_FRICTION : DRAG;
  entity.velocity = {
    x: collider.hitX ? 0 : slowed(velocity.x, friction),
    y: collider.hitY ? 0 : fall * DRAG,
    z: collider.hitZ ? 0 : slowed(velocity.z, friction),
  };
  if (hasMoved) entities.move(entity, to);
  return collider.onGround;
}
