import { AIR, blockAt, blockType, type Block, type Position } from '@arenakit/core';
import { entitiesByKind } from '../../entities/entities-by-kind.js';
import { explosionsOf, hasRoomForEntity } from '../../entities/host-explosions.js';
import { FallingBlock, LOOSE_BLOCK_SIZE } from '../../entities/loose-blocks.js';
import { physicsOf } from '../../physics/block-physics.js';
import { boxAround, playerBox, type Box } from '../../physics/box.js';
import type { BlockRule, BlockUpdate } from '../../world/block-updates.js';
import { isReplaceable } from '../../world/shapes.js';
import type { HeadlessWorld } from '../../world/world.js';
import { hurt, type Hit } from '../combat.js';
import { hurtMob } from '../mobs/damage.js';
import { TALLEST_MOB, WIDEST_MOB_REACH } from '../mobs/finding.js';
import { dropItemOf } from './explode.js';
import { moveLooseBlock } from './loose-block-motion.js';

const FALLS = /^minecraft:((red_)?sand|gravel|\w+_concrete_powder|(chipped_|damaged_)?anvil)$/;
/** While a round has this many falling blocks, the next ones wait. */
const MOST_FALLING_BLOCKS = 1000;
/** These values are Minecraft's. The first block of an anvil's fall does not count. */
const ANVIL_DAMAGE_PER_BLOCK = 2;
const MOST_ANVIL_DAMAGE = 40;

const WETTING_SIDES = [
  [0, 0, 0],
  [0, 1, 0],
  [-1, 0, 0],
  [1, 0, 0],
  [0, 0, -1],
  [0, 0, 1],
] as const;

const isPowder = (block: Block): boolean => blockType(block).endsWith('_concrete_powder');
const hardened = (powder: Block): Block => ({ state: blockType(powder).replace(/_powder$/, '') });
const isWater = (block: Block): boolean => physicsOf(block.state).medium === 'water';

function touchesWater(world: HeadlessWorld, { x, y, z }: Position): boolean {
  return WETTING_SIDES.some(([dx, dy, dz]) =>
    isWater(world.terrain.blockAt(x + dx, y + dy, z + dz)),
  );
}

function updateBlock({ world, arena: { tag }, position, block }: BlockUpdate<HeadlessWorld>): void {
  const { x, y, z } = position;
  const hardens = isPowder(block) && touchesWater(world, position);
  if (!hardens && !isReplaceable(world.terrain.blockAt(x, y - 1, z))) return;
  const context = explosionsOf(world).contextFor(world, { tag });
  if (!context) return;
  const entities = entitiesByKind(world);
  const isFull =
    entities.looseBlocks.count(tag) >= MOST_FALLING_BLOCKS || !hasRoomForEntity(context);
  if (isFull && !hardens) return context.host.blockUpdates.scheduleAround(world, position);
  const { listener } = context;
  const wasPlaced = listener.wasPlaced(position);
  if (!listener.beginChange(position)) return;
  world.replace(position, hardens ? hardened(block) : AIR);
  if (!hardens) entities.addLooseBlock(new FallingBlock(context, position, block, { wasPlaced }));
  else if (wasPlaced) listener.markPlaced(position);
}

/** Sand, gravel, concrete powder and anvils fall. Concrete powder also hardens beside water. */
export const FALLING_BLOCK_RULE: BlockRule<HeadlessWorld> = {
  cause: 'physics',
  delay: 2,
  matches: (state) => FALLS.test(blockType({ state })),
  update: updateBlock,
};

const overlap = (a: Box, b: Box): boolean =>
  a.minX < b.maxX &&
  b.minX < a.maxX &&
  a.minY < b.maxY &&
  b.minY < a.maxY &&
  a.minZ < b.maxZ &&
  b.minZ < a.maxZ;

function crush(anvil: FallingBlock): void {
  const { context, position, startY, tag } = anvil;
  const { host, world, listener } = context;
  const blocks = Math.ceil(startY - position.y - 1);
  if (blocks <= 0) return;
  const amount = Math.min(MOST_ANVIL_DAMAGE, blocks * ANVIL_DAMAGE_PER_BLOCK);
  const hit: Hit = { cause: 'other', amount, source: anvil };
  const box = boxAround(position, LOOSE_BLOCK_SIZE);
  const below = listener.candidates().filter(({ body }) => overlap(box, playerBox(body)));
  for (const { body } of below) {
    const player = host.getPlayer(body.id);
    if (player?.world === world && listener.mayTouch(player)) hurt(player, hit);
  }
  for (const mob of entitiesByKind(world).mobs.near(position, WIDEST_MOB_REACH, TALLEST_MOB, 1)) {
    if (mob.tag === tag && overlap(box, boxAround(mob.position, mob.size))) hurtMob(mob, hit);
  }
}

/** A block breaks if it lands in a space that is taken, such as the space of a slab or a torch. */
function land(falling: FallingBlock): void {
  const { context, block, wasPlaced } = falling;
  const { host, world, listener } = context;
  const position = blockAt(falling.position);
  falling.remove();
  if (blockType(block).endsWith('anvil')) {
    host.changes.emit('anvil-landed', world, position);
    crush(falling);
  }
  if (isReplaceable(world.getBlock(position)) && listener.beginChange(position)) {
    const hardens = isPowder(block) && touchesWater(world, position);
    world.replace(position, hardens ? hardened(block) : block);
    if (wasPlaced) listener.markPlaced(position);
  } else if (listener.active && listener.rules.dropBlocks) {
    dropItemOf(context, position, block);
  }
}

/** Runs one tick for a falling block. Concrete powder stops in the first water that it meets. */
export function tickFallingBlock(falling: FallingBlock): void {
  const isOnGround = moveLooseBlock(falling);
  if (!falling.present) return;
  const { block, world, position } = falling;
  if (isOnGround || (isPowder(block) && isWater(world.getBlock(position)))) land(falling);
}
