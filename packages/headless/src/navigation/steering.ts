import { KEY_STRENGTH, type Controls, type PlayerMotion } from '../physics/player-motion.js';

/** A jump is high enough for a step of this height. */
export const JUMP_HEIGHT = 1.25;
const ARRIVAL_DISTANCE = 0.01;
const ARRIVAL_SPEED = 0.01;
/** How far ahead a player looks for room on top of an obstacle. */
const LOOK_AHEAD = 0.1;

/** Sets the controls that bring the player's speed nearest to the wanted speed. */
export function matchSpeed(motion: PlayerMotion, controls: Controls, x: number, z: number): void {
  const extraX = x - motion.velocityX;
  const extraZ = z - motion.velocityZ;
  const extra = Math.sqrt(extraX * extraX + extraZ * extraZ);
  const scale = Math.max(extra, motion.acceleration * KEY_STRENGTH);
  controls.x = scale === 0 ? 0 : extraX / scale;
  controls.z = scale === 0 ? 0 : extraZ / scale;
}

function hasRoomAhead(motion: PlayerMotion, { x, z }: Controls, height: number): boolean {
  const aheadX = motion.x + Math.sign(x) * (motion.hitX ? LOOK_AHEAD : 0);
  const aheadZ = motion.z + Math.sign(z) * (motion.hitZ ? LOOK_AHEAD : 0);
  return !motion.overlapsAt(aheadX, motion.y + height, aheadZ);
}

/** Presses the jump key if the player has walked into an obstacle that is low enough. */
export function jumpOntoObstacle(motion: PlayerMotion, controls: Controls): void {
  if (!motion.onGround || !(motion.hitX || motion.hitZ) || controls.sneak) return;
  controls.jump ||=
    hasRoomAhead(motion, controls, 1) || hasRoomAhead(motion, controls, JUMP_HEIGHT);
}

/**
 * Sets the controls that walk straight to a column. The player jumps onto an obstacle that is low
 * enough, and brakes in time to stop at the column. Returns whether they have stopped there.
 */
export function walkTowards(
  motion: PlayerMotion,
  controls: Controls,
  x: number,
  z: number,
): boolean {
  const dx = x - motion.x;
  const dz = z - motion.z;
  const distance = Math.sqrt(dx * dx + dz * dz);
  if (distance < ARRIVAL_DISTANCE) {
    const speed = Math.abs(motion.velocityX) + Math.abs(motion.velocityZ);
    matchSpeed(motion, controls, 0, 0);
    return speed < ARRIVAL_SPEED;
  }
  // From this speed, friction and one tick of braking stop the player at the column.
  const share = Math.min(1, 1 - motion.friction + motion.acceleration / distance);
  matchSpeed(motion, controls, dx * share, dz * share);
  jumpOntoObstacle(motion, controls);
  return false;
}
