import { blockProperties, blockType, type Item, type Position } from '@arenakit/core';
import { readSide, turned } from '@arenakit/game-data';
import type { HeadlessPlayer } from '../player/player.js';
import {
  CONTAINER_SLOTS,
  contentsOf,
  DOUBLE_CHEST_SLOTS,
  isContainer,
  neighborAt,
} from '../world/shapes.js';
import type { HeadlessWorld } from '../world/world.js';

/** Returns the halves of a double chest, with the right one first, as in Minecraft's window. */
function halvesOf(world: HeadlessWorld, position: Position): Position[] {
  const block = world.getBlock(position);
  const { type, facing } = blockProperties(block);
  if (type !== 'left' && type !== 'right') return [position];
  const beside = neighborAt(position, turned(readSide(facing), type === 'left' ? 1 : -1));
  const other = world.getBlock(beside);
  const properties = blockProperties(other);
  const isPair =
    blockType(other) === blockType(block) &&
    readSide(properties.facing) === readSide(facing) &&
    properties.type === (type === 'left' ? 'right' : 'left');
  if (!isPair) return [position];
  return type === 'right' ? [position, beside] : [beside, position];
}

/**
 * Returns the blocks that open as one container for this player, in the order of their slots. The
 * list is empty if they may open nothing here. It leaves out a half of a double chest that they may
 * not use, such as one outside their arena.
 */
export function containerParts(player: HeadlessPlayer, position: Position): Position[] {
  const { world, host } = player;
  const mayUse = (part: Position): boolean =>
    host.listener?.mayUseContainer(player, part) !== false;
  if (!mayUse(position) || !isContainer(world.getBlock(position))) return [];
  if (host.legacyRules) return [position];
  return halvesOf(world, position).filter((part) => part === position || mayUse(part));
}

/** Returns the number of slots here. Where the player may open nothing, it is the largest number. */
export function containerSize(player: HeadlessPlayer, position: Position): number {
  return containerParts(player, position).length * CONTAINER_SLOTS || DOUBLE_CHEST_SLOTS;
}

export function itemsIn(world: HeadlessWorld, parts: readonly Position[]): (Item | null)[] {
  return parts.flatMap((part) => contentsOf(world.getBlock(part)));
}

/** Writes only the parts in which `after` differs from `before`. */
export function storeItems(
  player: HeadlessPlayer,
  parts: readonly Position[],
  before: readonly (Item | null)[],
  after: readonly (Item | null)[],
): void {
  const { world } = player;
  parts.forEach((part, index) => {
    const first = index * CONTAINER_SLOTS;
    const items = after.slice(first, first + CONTAINER_SLOTS);
    if (items.every((item, slot) => item === before[first + slot])) return;
    const { state, data } = world.getBlock(part);
    world.replace(part, { state, data: { ...data, items } }, player);
  });
}
