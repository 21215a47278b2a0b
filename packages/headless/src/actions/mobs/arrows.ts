import type { Position } from '@arenakit/core';
import { MOST_ENTITIES } from '@arenakit/core/internal';
import { entitiesByKind } from '../../entities/entities-by-kind.js';
import { MobArrow } from '../../entities/mob-arrow.js';
import type { Enemy, HeadlessMob } from '../../entities/mob.js';
import { castAtBlocks, castAtBox } from '../../physics/rays.js';
import { LOWEST_ENTITY } from '../falling-items.js';
import { accelerate, HIT_MARGIN, plus } from '../projectiles/flight.js';
import { arrowDamage } from '../projectiles/hits.js';
import { PROJECTILE_LIFETIME_TICKS } from '../projectiles/kinds.js';
import { lengthOf, scaled } from '../projectiles/launching.js';
import { hurtEnemy } from './damage.js';
import { boxOf, isEnemy, positionOf, updateGroup } from './enemies.js';
import { mobsAlong } from './finding.js';

// These are Minecraft's numbers. A skeleton aims higher by a fifth of the distance.
const ARROW_SPEED = 1.6;
const AIM_ABOVE_PER_BLOCK = 0.2;
const AIM_HEIGHT_SHARE = 1 / 3;

/** Shoots from `from`. In a round that has too many entities, the mob does not shoot. */
export function shootArrow(mob: HeadlessMob, from: Position, target: Enemy): void {
  const { entities } = mob.world;
  if (entities.count(mob.tag) >= MOST_ENTITIES) return;
  const position = entities.mayCross(mob.tag, mob.position, from) ? from : mob.position;
  const { minY, maxY } = boxOf(target);
  const x = positionOf(target).x - position.x;
  const z = positionOf(target).z - position.z;
  const lift = AIM_ABOVE_PER_BLOCK * Math.sqrt(x * x + z * z);
  const aim = { x, y: minY + AIM_HEIGHT_SHARE * (maxY - minY) - position.y + lift, z };
  const velocity = scaled(aim, ARROW_SPEED / (lengthOf(aim) || 1));
  entitiesByKind(mob.world).addMobArrow(
    new MobArrow(mob, { position, velocity }),
    PROJECTILE_LIFETIME_TICKS,
  );
}

/** The arrow passes through everyone who is not an enemy of its shooter. */
function firstEnemyHit(arrow: MobArrow, motion: Position): Enemy | undefined {
  const { shooter, position } = arrow;
  let first: Enemy | undefined;
  let nearest = Infinity;
  for (const other of [...shooter.group.players.keys(), ...mobsAlong(arrow, motion)]) {
    const hit = isEnemy(shooter, other) && castAtBox(position, motion, boxOf(other, HIT_MARGIN));
    if (!hit || hit.fraction >= nearest) continue;
    first = other;
    nearest = hit.fraction;
  }
  return first;
}

export function moveMobArrow(arrow: MobArrow): void {
  const { world, position, velocity, shooter, tag } = arrow;
  updateGroup(shooter);
  const block = castAtBlocks(world, position, velocity);
  const victim = firstEnemyHit(arrow, block ? scaled(velocity, block.fraction) : velocity);
  const to = plus(position, velocity);
  if (!victim && !block && to.y >= LOWEST_ENTITY && world.entities.mayCross(tag, position, to)) {
    world.entities.move(arrow, to);
    return accelerate(arrow);
  }
  arrow.remove();
  if (!victim) return;
  const traits = { weapon: shooter.equipment.hand };
  const amount = shooter.options.damage ?? arrowDamage({ velocity, traits });
  hurtEnemy(shooter, victim, { cause: 'projectile', amount, direction: velocity });
}
