import type { Position } from '@arenakit/core';
import { anglesBetween, RADIANS_PER_DEGREE, type Angles } from './angles.js';
import { castAtBlocks } from './rays.js';
import type { PhysicalWorld } from './terrain.js';

// These are Minecraft's numbers for an arrow, in blocks and ticks.
const FULL_SPEED = 3;
const DRAG = 0.99;
const GRAVITY = 0.05;
const START_BELOW_EYES = 0.1;

const LONGEST_FLIGHT_TICKS = 200;
const SEARCH_STEP_DEGREES = 2;
const HALVINGS = 12;

/** Returns an arrow's position at each tick, until it is as far away as the target. */
function flightOf(
  from: Position,
  to: Position,
  speed: number,
  pitch: number,
): Position[] | undefined {
  const range = Math.sqrt((to.x - from.x) ** 2 + (to.z - from.z) ** 2);
  let forward = Math.cos(pitch * RADIANS_PER_DEGREE) * speed;
  let upward = -Math.sin(pitch * RADIANS_PER_DEGREE) * speed;
  let flown = 0;
  let { y } = from;
  const points = [from];
  while (points.length < LONGEST_FLIGHT_TICKS) {
    const share = Math.min(1, (range - flown) / forward);
    flown += forward * share;
    y += upward * share;
    const progress = flown / range;
    points.push({
      x: from.x + (to.x - from.x) * progress,
      y,
      z: from.z + (to.z - from.z) * progress,
    });
    if (share < 1) return points;
    forward *= DRAG;
    upward = upward * DRAG - GRAVITY;
  }
  return undefined;
}

function isClear(world: PhysicalWorld, points: readonly Position[]): boolean {
  return points.slice(1).every((to, index) => {
    const from = points[index] as Position;
    return !castAtBlocks(world, from, { x: to.x - from.x, y: to.y - from.y, z: to.z - from.z });
  });
}

/**
 * Returns the flattest direction in which an arrow reaches the target. Returns undefined if the
 * target is out of range, or a block is in the way. `force` is how far the bow is drawn, up to 1.
 */
export function aimArrow(
  world: PhysicalWorld,
  eyes: Position,
  target: Position,
  force: number,
): Angles | undefined {
  const from = { x: eyes.x, y: eyes.y - START_BELOW_EYES, z: eyes.z };
  // A target straight above or below is moved aside, so that the flight has a direction.
  const to =
    target.x === from.x && target.z === from.z ? { ...target, z: target.z + 0.05 } : target;
  const flight = (pitch: number): Position[] | undefined =>
    flightOf(from, to, FULL_SPEED * force, pitch);
  const isHighEnough = (pitch: number): boolean => (flight(pitch)?.at(-1)?.y ?? -Infinity) >= to.y;

  const direct = anglesBetween(from, to);
  // Near the vertical, small changes of the pitch matter more.
  const step = Math.min(SEARCH_STEP_DEGREES, (direct.pitch + 90) / 8);
  let tooLow = direct.pitch;
  let pitch = direct.pitch;
  while (!isHighEnough(pitch)) {
    tooLow = pitch;
    pitch -= step;
    if (!(pitch > -90 && step > 1e-6)) return undefined;
  }
  for (let i = 0; i < HALVINGS; i++) {
    const middle = (tooLow + pitch) / 2;
    if (isHighEnough(middle)) pitch = middle;
    else tooLow = middle;
  }
  return isClear(world, flight(pitch) ?? []) ? { yaw: direct.yaw, pitch } : undefined;
}
