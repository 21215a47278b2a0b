import type { Position } from '@arenakit/core';
import { STILL } from '../../entities/entity.js';
import type { MobArrow } from '../../entities/mob-arrow.js';
import { HeadlessMob, type Enemy } from '../../entities/mob.js';
import type { Projectile } from '../../entities/projectile.js';
import { physicsOf } from '../../physics/block-physics.js';
import { boxAround, playerBox } from '../../physics/box.js';
import { castAtBlocks, castAtBox, type BoxHit } from '../../physics/rays.js';
import { LOWEST_ENTITY, stopAtFloorOfArena } from '../falling-items.js';
import { mobsAlong } from '../mobs/finding.js';
import { followHookedPlayer, keepsHook } from './fishing.js';
import { hitBlock, hitMob, hitPlayer, staysStuck } from './hits.js';
import { mayTouch, playersNear } from './targets.js';
import { PROJECTILE_KINDS } from './kinds.js';
import { lengthOf, scaled } from './launching.js';

/** A projectile hits a player if it comes this close to their box, as in Minecraft. */
export const HIT_MARGIN = 0.3;
/** A projectile starts inside its shooter, so it cannot hit them at first. */
const TICKS_TO_LEAVE_SHOOTER = 5;
/** A projectile stops this far before the block that it hits. */
const GAP = 0.01;
/** Each halving finds the edge of an arena twice as exactly. */
const EDGE_SEARCH_STEPS = 16;

export const plus = (a: Position, b: Position): Position => ({
  x: a.x + b.x,
  y: a.y + b.y,
  z: a.z + b.z,
});

/** Returns the share of this tick's move that stays on this side of every arena's edge. */
function shareBeforeEdge({ world, tag, position, velocity }: Projectile): number {
  const mayGo = (share: number): boolean =>
    world.entities.mayCross(tag, position, plus(position, scaled(velocity, share)));
  if (mayGo(1)) return 1;
  let allowed = 0;
  for (let step = 1; step <= EDGE_SEARCH_STEPS; step++) {
    if (mayGo(allowed + 0.5 ** step)) allowed += 0.5 ** step;
  }
  return allowed;
}

/** Returns the first player or mob on the projectile's way. */
function castAtBodies(
  projectile: Projectile,
  motion: Position,
): { hit: BoxHit; victim: Enemy } | undefined {
  const { position, shooter, launchedAt } = projectile;
  const sparesShooter =
    projectile.kind === 'fishing_bobber' ||
    shooter.host.ticks - launchedAt <= TICKS_TO_LEAVE_SHOOTER;
  let first: { hit: BoxHit; victim: Enemy } | undefined;
  for (const victim of playersNear(projectile, lengthOf(motion) + 1)) {
    if (victim === shooter && sparesShooter) continue;
    const hit = castAtBox(position, motion, playerBox(victim, HIT_MARGIN));
    const isFirst = hit && (!first || hit.fraction < first.hit.fraction);
    if (isFirst && mayTouch(projectile, victim)) first = { hit, victim };
  }
  for (const victim of mobsAlong(projectile, motion)) {
    const hit = castAtBox(position, motion, boxAround(victim.position, victim.size, HIT_MARGIN));
    const isFirst = hit && (!first || hit.fraction < first.hit.fraction);
    if (isFirst && projectile.listener?.mayTouchMobs() === true) first = { hit, victim };
  }
  return first;
}

/** An arrow or a trident drops down at the edge of an arena. Any other projectile disappears. */
function stopAtEdge(projectile: Projectile): void {
  const { x, y, z } = projectile.velocity;
  if (!projectile.traits.collectable) return projectile.remove();
  if (x === 0 && z === 0 && y < 0) return stopAtFloorOfArena(projectile);
  projectile.velocity = STILL;
  projectile.spent = true;
}

export function accelerate(projectile: Projectile | MobArrow): void {
  const { world, position, velocity, kind } = projectile;
  const { gravity, drag, dragInWater, thrust } = PROJECTILE_KINDS[kind];
  const inWater = physicsOf(world.getBlock(position).state).medium === 'water';
  const speed = thrust ? lengthOf(velocity) : 0;
  const boost = thrust && speed > 0 ? 1 + thrust / speed : 1;
  const factor = boost * (inWater ? dragInWater : drag);
  projectile.velocity = {
    x: velocity.x * factor,
    y: velocity.y * factor - gravity,
    z: velocity.z * factor,
  };
}

/**
 * Runs one tick for a projectile that is not at rest. It casts a ray along the whole move, so a
 * fast projectile passes through nothing.
 */
export function moveProjectile(projectile: Projectile): void {
  const { world, position: from, velocity, hooked, kind } = projectile;
  const { entities } = world;
  const isHook = kind === 'fishing_bobber';
  if (isHook && !keepsHook(projectile)) return projectile.remove();
  if (hooked) return followHookedPlayer(projectile, hooked);
  // A hook never rests, because it must notice when its owner puts the rod away.
  if (staysStuck(projectile)) return isHook ? undefined : entities.rest(projectile);
  projectile.stuckIn = undefined;

  const share = shareBeforeEdge(projectile);
  const motion = share === 1 ? velocity : scaled(velocity, share);
  const block = castAtBlocks(world, from, motion);
  const reached = block ? scaled(motion, block.fraction) : motion;
  const body = projectile.spent ? undefined : castAtBodies(projectile, reached);
  if (body) {
    const { hit, victim } = body;
    entities.move(projectile, hit.position);
    return victim instanceof HeadlessMob
      ? hitMob(projectile, victim)
      : hitPlayer(projectile, victim);
  }
  if (block) {
    const before = plus(block.position, scaled(block.normal, GAP));
    entities.move(projectile, entities.mayCross(projectile.tag, from, before) ? before : from);
    return hitBlock(projectile, block);
  }
  if (from.y + motion.y < LOWEST_ENTITY) return projectile.remove();
  entities.move(projectile, plus(from, motion));
  if (share < 1) stopAtEdge(projectile);
  else accelerate(projectile);
}
