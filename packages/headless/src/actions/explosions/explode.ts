import { createRandom, type Random } from '@arenakit/base';
import {
  AIR,
  blockKey,
  blockProperties,
  blockType,
  type Block,
  type Position,
} from '@arenakit/core';
import { blockDrop, blockFacts } from '@arenakit/game-data';
import { SHORT_PICKUP_DELAY_TICKS } from '../../entities/dropped-item.js';
import type { Explosion, ExplosionContext } from '../../entities/explosion.js';
import { hasRoomForEntity } from '../../entities/host-explosions.js';
import { isAir, isContainer, otherHalf } from '../../world/shapes.js';
import { joinNeighbors } from '../joining.js';
import { blocksInBlast } from './blast-rays.js';
import { isTnt, lightByBlast } from './tnt.js';
import { hitVictims } from './victims.js';

/** Returns the blocks that the rays reach, with both halves of each door and bed. */
function blocksToOffer(explosion: Explosion, random: Random): Position[] {
  const { world, position, power } = explosion;
  const blocks = blocksInBlast(world, position, power, random);
  let keys: Set<string> | undefined;
  for (const reached of [...blocks]) {
    const block = world.getBlock(reached);
    const half = otherHalf(reached, block)?.position;
    if (!half || blockType(world.getBlock(half)) !== blockType(block)) continue;
    keys ??= new Set(blocks.map(blockKey));
    if (!keys.has(blockKey(half))) blocks.push(half);
  }
  return blocks.filter((block) => !isSpared(explosion, world.getBlock(block)));
}

/** Without bounds, a chest may be a player's own, and nobody can tell. */
const isSpared = ({ listener }: Explosion, block: Block): boolean =>
  !listener.hasBounds && isContainer(block);

/** Drops the item that the right tool would get. A door or a bed drops one item for both halves. */
export function dropItemOf(context: ExplosionContext, { x, y, z }: Position, block: Block): void {
  const { world, listener } = context;
  const { half, part } = blockProperties(block);
  if (half === 'upper' || part === 'foot' || !hasRoomForEntity(context)) return;
  const type = blockType(block);
  const item = blockDrop(type, blockFacts(type)?.mining.harvestTools?.[0]);
  const details = { tag: listener.tag, delay: SHORT_PICKUP_DELAY_TICKS };
  if (item) world.dropFor(undefined, { x: x + 0.5, y: y + 0.25, z: z + 0.5 }, item, details);
}

function breakBlocks(explosion: Explosion, blocks: readonly Position[], random: Random): number {
  const { host, world, listener, power } = explosion;
  const { dropBlocks } = listener.rules;
  const broken: Position[] = [];
  for (const position of blocks) {
    const block = world.getBlock(position);
    if (isTnt(block)) lightByBlast(explosion, position);
    else if (!isAir(block) && !isSpared(explosion, block) && listener.beginChange(position)) {
      world.destroy(position, AIR);
      if (dropBlocks && random.chance(1 / power)) dropItemOf(explosion, position, block);
      broken.push(position);
    }
  }
  // Without bounds, the rollback would not know about a neighbour that has changed its shape.
  if (listener.hasBounds) {
    for (const source of broken) joinNeighbors({ host, world, source }, source);
  }
  return broken.length;
}

/**
 * Runs an explosion at once. Other code should call `host.explosions`, which limits the work of a
 * tick. The victims come first, so that a wall protects them from the blast that breaks it.
 */
export function runExplosion(explosion: Explosion): void {
  const { host, listener, position, power } = explosion;
  hitVictims(explosion);
  let broken = 0;
  if (listener.active && explosion.breakBlocks && listener.rules.breakBlocks) {
    const random = createRandom(listener.seed, position.x, position.y, position.z, power);
    const blocks = listener.chooseBlocks(explosion, blocksToOffer(explosion, random));
    broken = breakBlocks(explosion, blocks, random);
  }
  host.changes.emit('exploded', explosion.world, { position, power, broken });
}
