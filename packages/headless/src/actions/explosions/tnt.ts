import { createRandom, type Random } from '@arenakit/base';
import { AIR, blockType, type Block, type Position } from '@arenakit/core';
import { TNT_FUSE_TICKS, TNT_POWER } from '@arenakit/core/internal';
import { entitiesByKind } from '../../entities/entities-by-kind.js';
import { explosionsOf, hasRoomForEntity } from '../../entities/host-explosions.js';
import { LitTnt } from '../../entities/loose-blocks.js';
import type { ExplosionContext } from '../../entities/explosion.js';
import { directionOf } from '../../physics/angles.js';
import { moveLooseBlock } from './loose-block-motion.js';

/** These values are Minecraft's. TNT hops when it is lit, and a blast gives it a short fuse. */
const HOP = { sideways: 0.02, up: 0.2 };
const CHAIN_FUSE_TICKS = { shortest: 10, longest: 29 };
/** TNT explodes this far above its underside. */
const CENTRE_HEIGHT = 0.06125;

export const isTnt = (block: Block): boolean => blockType(block) === 'minecraft:tnt';

function light(
  context: ExplosionContext,
  position: Position,
  fuseOf: (random: Random) => number,
): LitTnt | undefined {
  const { world, listener } = context;
  if (!isTnt(world.getBlock(position)) || !listener.beginChange(position)) return undefined;
  const { x, y, z } = position;
  const random = createRandom(listener.seed, x, y, z, 'tnt');
  const heading = directionOf({ yaw: 360 * random() });
  world.destroy(position, AIR);
  const tnt = new LitTnt(context, {
    position: { x: x + 0.5, y, z: z + 0.5 },
    velocity: { x: heading.x * HOP.sideways, y: HOP.up, z: heading.z * HOP.sideways },
    fuseTicks: fuseOf(random),
    power: TNT_POWER,
    breakBlocks: true,
  });
  entitiesByKind(world).addLooseBlock(tnt);
  return tnt;
}

/** Lights a block of TNT for the listener's owner. It asks the engine first. */
export function lightByPlayer(
  context: ExplosionContext,
  position: Position,
  pay = (): boolean => true,
): boolean {
  const { world, listener } = context;
  if (!hasRoomForEntity(context)) return false;
  if (!listener.mayIgnite(position, world.getBlock(position))) return false;
  // A listener may have taken the TNT away.
  if (!isTnt(world.getBlock(position)) || !pay()) return false;
  return light(context, position, () => TNT_FUSE_TICKS) !== undefined;
}

/** The block stays in place until the round has room for more lit TNT. */
export function lightByBlast(context: ExplosionContext, position: Position): void {
  explosionsOf(context.host).whenRoomForTnt(context, position, () => {
    const { shortest, longest } = CHAIN_FUSE_TICKS;
    return light(context, position, (random) => random.int(shortest, longest));
  });
}

/** Runs one tick for lit TNT. It explodes late if its round has had too many explosions. */
export function tickTnt(tnt: LitTnt): void {
  const { context, power, breakBlocks } = tnt;
  moveLooseBlock(tnt);
  if (tnt.fuseTicks > 0) tnt.fuseTicks--;
  if (!tnt.present || tnt.fuseTicks > 0) return;
  const explosions = explosionsOf(context.host);
  if (!explosions.hasTimeLeft(context)) return;
  const { x, y, z } = tnt.position;
  const position = { x, y: y + CENTRE_HEIGHT, z };
  tnt.remove();
  explosions.start({ ...context, position, power, breakBlocks, source: tnt });
}
