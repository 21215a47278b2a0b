import type { Position } from '@arenakit/core';
import { entitiesByKind } from '../../entities/entities-by-kind.js';
import type { HeadlessEntity } from '../../entities/entity.js';
import type { HeadlessMob } from '../../entities/mob.js';

/** No mob reaches further than this from its position. A giant is the tallest, a ghast the widest. */
export const TALLEST_MOB = 12.5;
export const WIDEST_MOB_REACH = 2.5;

/** Returns the mobs of the entity's round that can be hurt, and that its move might touch. */
export function mobsAlong(
  { world, tag, position }: HeadlessEntity,
  { x, y, z }: Position,
): readonly HeadlessMob[] {
  const { mobs, mobGroups } = entitiesByKind(world);
  if (!mobGroups.find(tag)?.vulnerable.size) return [];
  const middle = { x: position.x + x / 2, y: position.y + y / 2, z: position.z + z / 2 };
  const sideways = Math.max(Math.abs(x), Math.abs(z)) / 2 + WIDEST_MOB_REACH;
  const vertical = Math.abs(y) / 2 + 1;
  return mobs
    .near(middle, sideways, vertical + TALLEST_MOB, vertical)
    .filter((mob) => mob.tag === tag && !mob.invulnerable);
}
