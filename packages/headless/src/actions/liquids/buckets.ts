import { AIR, boundsBetween, type Block, type Item, type Position } from '@arenakit/core';
import { positionsIn, stackTogether } from '@arenakit/core/internal';
import { directionOf } from '../../physics/angles.js';
import { eyesOf } from '../../physics/box.js';
import { castAtBlocks, castAtBox } from '../../physics/rays.js';
import type { HeadlessPlayer } from '../../player/player.js';
import { liquidFactsOf, sourceOf, type Liquid } from '../../world/liquids.js';
import { isReplaceable, withProperty } from '../../world/shapes.js';
import { mayBuild } from '../blocks.js';
import { useUp } from '../eating.js';
import { hardenAround } from './hardening.js';

const EMPTY_BUCKET = 'minecraft:bucket';
const CONTENTS: ReadonlyMap<string, Liquid> = new Map([
  ['minecraft:water_bucket', 'water'],
  ['minecraft:lava_bucket', 'lava'],
]);
/** A player's reach in blocks, as in Minecraft. */
const REACH = { survival: 4.5, creative: 5 };
/** A source with no liquid above it fills this much of its block. */
const SOURCE_HEIGHT = 8 / 9;

/** Returns whether the item is an empty bucket, or a bucket of water or lava. */
export function isBucket(item: Item | null | undefined): item is Item {
  return item?.type === EMPTY_BUCKET || CONTENTS.has(item?.type ?? '');
}

function lineOfSight(player: HeadlessPlayer): { from: Position; motion: Position } {
  const reach = player.gameMode === 'creative' ? REACH.creative : REACH.survival;
  const { x, y, z } = directionOf(player.location);
  return { from: eyesOf(player), motion: { x: x * reach, y: y * reach, z: z * reach } };
}

function canScoop({ state }: Block): boolean {
  const { isSource, isPure, canBeWaterlogged } = liquidFactsOf(state);
  return isSource && (isPure || canBeWaterlogged);
}

/** Returns the first source that the player looks at. They look through flowing liquid. */
function sourceInSight(player: HeadlessPlayer): Position | undefined {
  const { world } = player;
  const { from, motion } = lineOfSight(player);
  const to = { x: from.x + motion.x, y: from.y + motion.y, z: from.z + motion.z };
  let nearest = castAtBlocks(world, from, motion);
  for (const blockPosition of positionsIn(boundsBetween(from, to))) {
    const block = world.getBlock(blockPosition);
    if (!canScoop(block)) continue;
    const { x, y, z } = blockPosition;
    const box = { minX: x, minY: y, minZ: z, maxX: x + 1, maxY: y + SOURCE_HEIGHT, maxZ: z + 1 };
    const hit = castAtBox(from, motion, box);
    if (hit && hit.fraction < (nearest?.fraction ?? 1)) nearest = { ...hit, block, blockPosition };
  }
  return nearest && canScoop(nearest.block) ? nearest.blockPosition : undefined;
}

function isFree(block: Block, liquid: Liquid): boolean {
  return isReplaceable(block) || (liquid === 'water' && canSoak(block));
}

function canSoak({ state }: Block): boolean {
  const { canBeWaterlogged, liquid } = liquidFactsOf(state);
  return canBeWaterlogged && !liquid;
}

/** Returns the block that the player looks at if it can hold the liquid, or else the one before it. */
function spaceInSight(player: HeadlessPlayer, liquid: Liquid): Position | undefined {
  const { from, motion } = lineOfSight(player);
  const hit = castAtBlocks(player.world, from, motion);
  if (!hit) return undefined;
  if (isFree(hit.block, liquid)) return hit.blockPosition;
  const { blockPosition: at, normal } = hit;
  const before = { x: at.x + normal.x, y: at.y + normal.y, z: at.z + normal.z };
  return isFree(player.world.getBlock(before), liquid) ? before : undefined;
}

/** Returns a function that tells whether a listener has since changed the bucket or the block. */
function watch(player: HeadlessPlayer, slot: number, position: Position): () => boolean {
  const { world, inventory } = player;
  const bucket = inventory[slot];
  const { state } = world.getBlock(position);
  return () => {
    const item = player.inventory[slot];
    const sameBucket = item && bucket && stackTogether(item, bucket);
    return !sameBucket || player.world !== world || world.getBlock(position).state !== state;
  };
}

function exchangeBucket(player: HeadlessPlayer, slot: number, leaves: string): void {
  const item = player.inventory[slot];
  if (item && player.gameMode !== 'creative') useUp(player, slot, item, leaves);
}

function fill(player: HeadlessPlayer, slot: number): boolean {
  const { world, host } = player;
  const position = sourceInSight(player);
  if (!position) return false;
  const found = world.getBlock(position);
  const { liquid = 'water', isPure } = liquidFactsOf(found.state);
  const edit = { position, block: isPure ? found : sourceOf(liquid) };
  const hasChanged = watch(player, slot, position);
  if (host.listener?.mayBreak(player, edit) === false || hasChanged()) return false;
  const left = isPure ? AIR : withProperty(world.getBlock(position), 'waterlogged', 'false');
  world.replace(position, left, player);
  exchangeBucket(player, slot, `minecraft:${liquid}_bucket`);
  host.changes.emit('block-action', player, { ...edit, kind: 'scoop' });
  if (isPure) host.listener?.broke(player, edit);
  return true;
}

function empty(player: HeadlessPlayer, slot: number, liquid: Liquid): boolean {
  const { world, host } = player;
  const position = spaceInSight(player, liquid);
  if (!position) return false;
  const edit = { position, block: sourceOf(liquid), slot };
  const hasChanged = watch(player, slot, position);
  if (host.listener?.mayPlace(player, edit) === false || hasChanged()) return false;
  const found = world.getBlock(position);
  const soaks = !isReplaceable(found);
  world.replace(position, soaks ? withProperty(found, 'waterlogged', 'true') : edit.block, player);
  exchangeBucket(player, slot, EMPTY_BUCKET);
  host.changes.emit('block-action', player, { kind: 'pour', position, block: edit.block });
  // A game that lets players break only placed blocks must not count a soaked stair as placed.
  if (!soaks) host.listener?.placed(player, edit);
  const arena = host.listener?.arenaAt?.(world.name, position);
  if (arena) hardenAround({ world, arena }, position);
  return true;
}

/** Fills or empties the bucket in a slot, where the player looks. The rules on building apply. */
export function useBucket(player: HeadlessPlayer, slot: number): boolean {
  const item = player.inventory[slot];
  if (!isBucket(item) || !mayBuild(player)) return false;
  const liquid = CONTENTS.get(item.type);
  return liquid ? empty(player, slot, liquid) : fill(player, slot);
}
