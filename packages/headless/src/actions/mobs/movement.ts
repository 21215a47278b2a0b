import type { Position } from '@arenakit/core';
import { STILL } from '../../entities/entity.js';
import type { HeadlessMob } from '../../entities/mob.js';
import { MobMotion } from '../../physics/mob-motion.js';
import { speedFactorOf } from '../../physics/movement-effects.js';
import { LOWEST_ENTITY } from '../falling-items.js';
import { HARMLESS_FALL } from '../movement.js';
import { hurtMob, killMob } from './damage.js';
import { FIGHTERS } from './fighters.js';

/** Minecraft's iron golem is the only fighting mob that takes no damage from a fall. */
const FEELS_NO_FALL = 'iron_golem';

export function motionOf(mob: HeadlessMob): MobMotion {
  return (mob.motion ??= new MobMotion(mob.world, mob.size.height));
}

/** Call this when the mob starts to chase, and when its effects have changed. */
export function updateSpeed(mob: HeadlessMob): void {
  const fighter = mob.still ? undefined : FIGHTERS[mob.kind];
  if (!fighter) return;
  // A mob's pace grows with the square of Minecraft's attribute, so the option needs a square root.
  const factor = Math.sqrt(mob.options.speed ?? 1) * speedFactorOf(mob.effects);
  motionOf(mob).speed = fighter.speed * factor;
}

function mayGo({ world, tag, position: from }: HeadlessMob, { x, y, z }: Position): boolean {
  const { floor } = Math;
  const sameBlock =
    floor(x) === floor(from.x) && floor(y) === floor(from.y) && floor(z) === floor(from.z);
  return sameBlock || world.entities.mayCross(tag, from, { x, y, z });
}

/** The sides and the top of an arena stop a mob like a wall. Returns false if it has fallen out. */
function stopAtEdge(mob: HeadlessMob, motion: MobMotion): boolean {
  const from = mob.position;
  const isHeightAllowed = mayGo(mob, { ...from, y: motion.y });
  if (!isHeightAllowed && motion.y < from.y) return false;
  if (!isHeightAllowed) motion.velocityY = 0;
  motion.velocityX = motion.velocityZ = 0;
  // The move is tried again without its sideways part, which may have led around a block.
  const vertical = isHeightAllowed ? motion.y - from.y : 0;
  motion.placeAt(from);
  if (vertical !== 0) motion.move(0, vertical, 0);
  return true;
}

function land(mob: HeadlessMob, motion: MobMotion): void {
  const amount = Math.ceil(motion.fallDistance - HARMLESS_FALL - 1e-6);
  motion.fallDistance = 0;
  if (amount > 0 && mob.kind !== FEELS_NO_FALL) hurtMob(mob, { cause: 'fall', amount });
}

/** Moves a mob for one tick. A mob that falls out of its arena dies. */
export function moveMob(mob: HeadlessMob): void {
  const motion = motionOf(mob);
  const from = mob.position;
  motion.placeAt(from);
  // `velocity` holds only a new push. The motion keeps the speed from one tick to the next.
  if (mob.velocity !== STILL) motion.setVelocity(mob.velocity);
  mob.velocity = STILL;
  const { chase } = mob;
  const plain = chase?.place && chase.search.graph.isPlain(chase.place) ? chase.place : undefined;
  if (!plain || !motion.stepOnPlainFloor(plain)) motion.step();
  if (motion.y < LOWEST_ENTITY || (!mayGo(mob, motion) && !stopAtEdge(mob, motion))) {
    return killMob(mob, { cause: 'void', amount: mob.health });
  }
  const { x, y, z } = motion;
  if (x !== from.x || y !== from.y || z !== from.z) mob.world.entities.move(mob, { x, y, z });
  if (motion.onGround && motion.fallDistance > 0) land(mob, motion);
}
