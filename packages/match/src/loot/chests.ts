import { blockProperties, blockType } from '@arenakit/core';
import type { Block, Item, Position, Random, Round } from '@arenakit/core';
import { CHEST_SLOTS, type Roll } from './table.js';

declare module '@arenakit/core' {
  interface FeatureEvents {
    /** A loot table has filled one chest with these items. */
    'loot:filled': {
      readonly round: Round;
      readonly position: Position;
      readonly items: readonly Item[];
    };
    /** The time of a `refillEvery` has come. */
    'loot:refilled': { readonly round: Round };
  }
}

/** The step from the left half of a double chest to its right half, by the chest's `facing`. */
const TO_RIGHT_HALF: Readonly<Record<string, readonly [x: number, z: number]>> = {
  north: [1, 0],
  east: [0, 1],
  south: [-1, 0],
  west: [0, -1],
};

export function isChest(block: Block): boolean {
  return /(?<!ender)[:_](chest|barrel|shulker_box)$/.test(blockType(block));
}

/** Returns the position, and also the position of the other half if it holds a double chest. */
export function halvesOf(round: Round, position: Position): Position[] {
  const { type, facing = '' } = blockProperties(round.world.getBlock(position));
  const step = TO_RIGHT_HALF[facing];
  if (!step || (type !== 'left' && type !== 'right')) return [position];
  const sign = type === 'left' ? 1 : -1;
  const other = { x: position.x + sign * step[0], y: position.y, z: position.z + sign * step[1] };
  return [position, other];
}

/** Replaces a chest's contents, and spreads them over its slots. Any other block stays as it is. */
export function fillChest(round: Round, position: Position, roll: Roll, random: Random): void {
  const block = round.world.getBlock(position);
  if (!isChest(block)) return;
  const items = roll(random);
  const slots = Array.from({ length: CHEST_SLOTS }, (_, slot) => items[slot] ?? null);
  round.world.setBlock(position, {
    ...block,
    data: { ...block.data, items: random.shuffle(slots) },
  });
  round.emit('loot:filled', { round, position, items });
}
