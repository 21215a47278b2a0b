import type { Chase, Enemy, HeadlessMob } from '../../entities/mob.js';
import { yawOf } from '../../physics/angles.js';
import { ATTACKS, canSee, SHOOTING_RANGE } from './attacks.js';
import {
  isEnemy,
  nearestEnemy,
  positionOf,
  searchFor,
  squaredDistance,
  updateGroup,
} from './enemies.js';
import type { Fighter } from './fighters.js';
import { motionOf, updateSpeed } from './movement.js';
import { keepApart, stand, walk } from './walking.js';

const DEFAULT_RANGE = 64;
/** A mob chooses its target this often. The mobs of a round take turns, by their numbers. */
const LOOK_INTERVAL_TICKS = 10;
/** A mob checks its line of sight only within this distance, because a long ray is slow. */
const SIGHT: Readonly<Record<Fighter['attack'], number>> = {
  strike: 6,
  shoot: SHOOTING_RANGE + 3,
  explode: 8,
};

function startChase(mob: HeadlessMob): Chase {
  updateSpeed(mob);
  return {
    search: searchFor(mob),
    target: undefined,
    seesTarget: false,
    place: undefined,
    next: undefined,
    walkedTicks: Infinity,
    cooldown: 0,
    chargeTicks: 0,
    charging: false,
  };
}

/** Prefers the enemy with the shortest way. Without a way, it takes the nearest in a straight line. */
function chooseTarget(mob: HeadlessMob, { search, place }: Chase): Enemy | undefined {
  const { range = DEFAULT_RANGE } = mob.options;
  const enemy = place && search.nearestGoal(place);
  const isValid =
    enemy && isEnemy(mob, enemy) && squaredDistance(mob.position, positionOf(enemy)) < range ** 2;
  return isValid ? enemy : nearestEnemy(mob, range);
}

function lookAround(mob: HeadlessMob, chase: Chase, fighter: Fighter): void {
  const { search } = chase;
  if (!chase.next) chase.place = search.graph.nodeUnder(mob.position);
  const target = (chase.target = chooseTarget(mob, chase));
  const gap = target ? squaredDistance(mob.position, positionOf(target)) : Infinity;
  chase.seesTarget =
    target !== undefined && gap < SIGHT[fighter.attack] ** 2 && canSee(mob, target);
  if (target && chase.place) search.request(chase.place);
}

function face(mob: HeadlessMob, target: Enemy): void {
  const { x, z } = positionOf(target);
  mob.yaw = yawOf(x - mob.position.x, z - mob.position.z);
}

/** Runs one tick of a fighting mob's thinking. It attacks, or decides where the mob walks. */
export function chaseEnemies(mob: HeadlessMob, fighter: Fighter): void {
  const isNew = !mob.chase;
  const chase = (mob.chase ??= startChase(mob));
  const { target: before, charging } = chase;
  const { yaw } = mob;
  const motion = motionOf(mob);
  updateGroup(mob);
  const isDue = isNew || (mob.activeTicks + mob.id) % LOOK_INTERVAL_TICKS === 0;
  if (isDue || (before && !isEnemy(mob, before))) lookAround(mob, chase, fighter);
  if (chase.cooldown > 0) chase.cooldown--;
  chase.chargeTicks = Math.max(0, chase.chargeTicks + (charging ? 1 : -1));

  const { target } = chase;
  if (!target) chase.charging = false;
  if (target && !ATTACKS[fighter.attack](mob, chase, target, fighter)) {
    walk(mob, chase, motion, positionOf(target));
  } else {
    chase.next = undefined;
    chase.walkedTicks = Infinity;
    stand(motion);
  }
  if (target && !chase.next) face(mob, target);
  keepApart(mob, chase, motion);
  const looksDifferent =
    target !== before || chase.charging !== charging || (!chase.next && mob.yaw !== yaw);
  if (looksDifferent && mob.present) mob.host.changes.emit('entity-moved', mob);
}
