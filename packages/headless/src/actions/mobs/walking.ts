import type { Position } from '@arenakit/core';
import type { Chase, HeadlessMob } from '../../entities/mob.js';
import type { WalkNode } from '../../navigation/walk-graph.js';
import { yawOf } from '../../physics/angles.js';
import type { MobMotion } from '../../physics/mob-motion.js';
import { squaredDistance } from './enemies.js';

/** A mob that has not reached the next place after this long looks again at where it is. */
const LONGEST_MOVE_TICKS = 40;
/** A mob that has nowhere to go looks for a way this often. */
const RETRY_TICKS = 4;
const ARRIVAL_HEIGHT = 0.55;
/** A mob that is further than this from the next place has been pushed off its way. */
const FURTHEST_FROM_NEXT = 2;
const PERSONAL_SPACE = 0.6;
const PUSH_APART = 0.05;
const OPEN_GROUND_EXITS = 8;

function hasArrived({ x, y, z }: Position, node: WalkNode): boolean {
  const isInColumn = Math.abs(x - node.x) <= 0.5 && Math.abs(z - node.z) <= 0.5;
  return isInColumn && Math.abs(y - node.y) < ARRIVAL_HEIGHT;
}

function isOffTheWay({ x, z }: Position, node: WalkNode): boolean {
  return Math.abs(x - node.x) > FURTHEST_FROM_NEXT || Math.abs(z - node.z) > FURTHEST_FROM_NEXT;
}

/** Returns the neighbour that is nearest to the target. It takes no drop that it cannot climb. */
function nextInStraightLine(
  { search }: Chase,
  place: WalkNode,
  target: Position,
): WalkNode | undefined {
  let next: WalkNode | undefined;
  let shortest = squaredDistance(place, target);
  for (const exit of search.graph.exitsOf(place)) {
    const gap = squaredDistance(exit, target);
    if (gap >= shortest || exit.y < place.y - 1) continue;
    next = exit;
    shortest = gap;
  }
  return next;
}

/** A mob walks straight if the search has no way to its target, or if the target has moved on. */
function chooseNext(chase: Chase, place: WalkNode | undefined, target: Position): void {
  const { search } = chase;
  chase.place = place;
  chase.walkedTicks = 0;
  if (!place) return void (chase.next = undefined);
  const nearest = search.nearestGoal(place);
  const next = nearest && nearest !== chase.target ? undefined : search.nextFrom(place);
  chase.next = next ?? nextInStraightLine(chase, place, target);
}

export function stand(motion: MobMotion): void {
  motion.headingX = motion.headingZ = motion.rise = 0;
}

/** Sets the mob's heading for this tick, along its way to the target. */
export function walk(mob: HeadlessMob, chase: Chase, motion: MobMotion, target: Position): void {
  const { position } = mob;
  const { next: last } = chase;
  if (last && hasArrived(position, last)) chooseNext(chase, last, target);
  else if (
    ++chase.walkedTicks >= (last ? LONGEST_MOVE_TICKS : RETRY_TICKS) ||
    (last && isOffTheWay(position, last))
  ) {
    chooseNext(chase, chase.search.graph.nodeUnder(position), target);
  }
  const { next } = chase;
  if (!next) return stand(motion);
  const dx = next.x - position.x;
  const dz = next.z - position.z;
  const length = Math.sqrt(dx * dx + dz * dz);
  // On a ladder, the next place is straight above or below.
  const scale = length > 0.1 ? 1 / length : 0;
  motion.headingX = dx * scale;
  motion.headingZ = dz * scale;
  motion.rise = next.y - position.y;
  if (scale > 0 && next !== last) mob.yaw = yawOf(dx, dz);
}

/** Pushes the mob away from one other mob in the same place. Beside a drop, mobs do not push. */
export function keepApart(mob: HeadlessMob, { place }: Chase, motion: MobMotion): void {
  if (!place) return;
  const other = place.lastVisitor;
  place.lastVisitor = mob;
  if (!other?.present || other === mob || place.exits?.length !== OPEN_GROUND_EXITS) return;
  const dx = mob.position.x - other.position.x;
  const dz = mob.position.z - other.position.z;
  const gap = Math.sqrt(dx * dx + dz * dz);
  if (gap >= PERSONAL_SPACE || !hasArrived(mob.position, place)) return;
  // Mobs in exactly the same spot go in directions that depend on their numbers.
  motion.velocityX += PUSH_APART * (gap > 0 ? dx / gap : Math.cos(mob.id));
  motion.velocityZ += PUSH_APART * (gap > 0 ? dz / gap : Math.sin(mob.id));
}
