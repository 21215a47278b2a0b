import { blockType, type Bounds, type Position } from '@arenakit/core';
import { blockFacts } from '@arenakit/game-data';
import { MobEntity } from '../world/mob-entity.js';
import { PlayerEntity } from '../world/player-entity.js';
import type { TrackedEntity } from '../world/tracked-entity.js';
import { attackEntity } from './melee.js';
import { bodyAt, bodyOfMob, EYE_HEIGHT } from './reach.js';
import type { SessionContext } from './session-context.js';

/** In blocks from the eyes, as in Minecraft. */
const SPEAR_REACH = 4.5;
const STEP = 0.125;
const AXES = ['x', 'y', 'z'] as const;

function livingBodyOf(entity: TrackedEntity): Bounds | undefined {
  if (entity instanceof MobEntity) return entity.mob.present ? bodyOfMob(entity.mob) : undefined;
  const isAlive = entity instanceof PlayerEntity && !entity.player.dead;
  return isAlive ? bodyAt(entity.player.location) : undefined;
}

function isAt({ min, max }: Bounds, point: Position): boolean {
  return AXES.every((axis) => point[axis] >= min[axis] - STEP && point[axis] <= max[axis] + STEP);
}

/**
 * Handles a left click with a spear. A client does not name the target of such a click, so this
 * attacks the first player or mob in the line of sight. A whole cube stops the spear. Returns whether it
 * reached one.
 */
export function stab(context: SessionContext): boolean {
  const { player, view } = context;
  if (!player.heldItem?.type.endsWith('_spear')) return false;
  const { x, y, z, yaw = 0, pitch = 0 } = player.location;
  const heading = (yaw * Math.PI) / 180;
  const slope = (pitch * Math.PI) / 180;
  const targets = [...view.seen.values()].flatMap((entity) => {
    const body = livingBodyOf(entity);
    return body ? { id: entity.id, body } : [];
  });
  for (let distance = STEP; distance <= SPEAR_REACH; distance += STEP) {
    const point = {
      x: x - Math.sin(heading) * Math.cos(slope) * distance,
      y: y + EYE_HEIGHT - Math.sin(slope) * distance,
      z: z + Math.cos(heading) * Math.cos(slope) * distance,
    };
    if (blockFacts(blockType(player.world.getBlock(point)))?.shape === 'cube') return false;
    const target = targets.find(({ body }) => isAt(body, point));
    if (target) {
      attackEntity(context, target.id);
      return true;
    }
  }
  return false;
}
