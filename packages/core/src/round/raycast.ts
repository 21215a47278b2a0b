import { InvalidArgumentError, show } from '@arenakit/base';
import { TEXT_TYPE } from '../contracts/host/entity-label.js';
import type { Entity } from '../contracts/host/entity.js';
import type { HostWorld } from '../contracts/host/host-world.js';
import { isMob } from '../contracts/host/mob.js';
import type { Player } from '../contracts/host/player.js';
import { boxAround, castAtBox, playerBox, type Box, type BoxSize } from '../contracts/world/box.js';
import { assertPosition, distance, type Position } from '../contracts/world/position.js';
import type { RaycastHit } from '../contracts/world/world.js';

/** A host reads every block on the way, so a ray needs a limit. */
const LONGEST_RAY = 1000;
/** The size of an item or a snowball in Minecraft. */
const ENTITY_SIZE = { width: 0.25, height: 0.25 };
const BLOCK_SIZE = { width: 0.98, height: 0.98 };
const BLOCK_SIZED = new Set(['minecraft:tnt', 'minecraft:falling_block']);

function sizeOf(entity: Entity): BoxSize {
  if (isMob(entity)) return entity.size;
  return BLOCK_SIZED.has(entity.type) ? BLOCK_SIZE : ENTITY_SIZE;
}

interface Ray {
  readonly from: Position;
  /** Its length is 1. */
  readonly direction: Position;
  readonly length: number;
}

const scaled = ({ x, y, z }: Position, factor: number): Position => ({
  x: x * factor,
  y: y * factor,
  z: z * factor,
});

export function readRay(from: Position, direction: Position, length: number): Ray {
  assertPosition(from, 'The start of a ray');
  assertPosition(direction, 'The direction of a ray');
  const size = distance({ x: 0, y: 0, z: 0 }, direction);
  if (size === 0) throw new InvalidArgumentError('The direction of a ray cannot be all zeros.');
  if (typeof length !== 'number' || !(length >= 0 && length <= LONGEST_RAY)) {
    throw new InvalidArgumentError(
      `A ray is from 0 to ${LONGEST_RAY} blocks long, not ${show(length)}.`,
    );
  }
  return {
    from: { x: from.x, y: from.y, z: from.z },
    direction: scaled(direction, 1 / size),
    length,
  };
}

function hitOnBlock({ from, direction, length }: Ray, world: HostWorld): RaycastHit | undefined {
  const hit = world.raycastBlocks?.(from, direction, length);
  if (!hit) return undefined;
  const { position, blockPosition } = hit;
  const gap = distance(from, position);
  if (gap > length) return undefined;
  return { position, distance: gap, block: world.getBlock(blockPosition), blockPosition };
}

/** Ignores a box in which the ray starts, so that a ray from a player's eyes does not hit them. */
function hitOnBox({ from, direction, length }: Ray, box: Box): RaycastHit | undefined {
  const hit = castAtBox(from, scaled(direction, length), box);
  if (!hit || hit.fraction === 0) return undefined;
  return { position: hit.position, distance: hit.fraction * length };
}

export function firstHit(
  ray: Ray,
  world: HostWorld,
  players: readonly Player[],
  entities: readonly Entity[],
): RaycastHit | undefined {
  let first = hitOnBlock(ray, world);
  for (const player of players) {
    const hit = player.location.world === world.name && hitOnBox(ray, playerBox(player));
    if (hit && (!first || hit.distance < first.distance)) first = { ...hit, player };
  }
  for (const entity of entities) {
    if (entity.type === TEXT_TYPE) continue;
    const hit = hitOnBox(ray, boxAround(entity.location, sizeOf(entity)));
    if (hit && (!first || hit.distance < first.distance)) first = { ...hit, entity };
  }
  return first;
}
