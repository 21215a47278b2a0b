import { memoized } from '@arenakit/base';
import {
  blockProperties,
  blockType,
  readItem,
  type Block,
  type Item,
  type ItemInput,
  type Position,
} from '@arenakit/core';
import {
  FACE_OFFSETS,
  isContainerBlock,
  isOpenedByHand,
  isPassable,
  isReplaceableBlock,
  isTwoBlocksTall,
  readSide,
  type Face,
} from '@arenakit/game-data';

export const CONTAINER_SLOTS = 27;
export const DOUBLE_CHEST_SLOTS = 2 * CONTAINER_SLOTS;

const isPassableState = memoized((state) => isPassable(blockType({ state })));

/** Every solid block counts as a full cube. */
export const isSolid = (block: Block): boolean => !isPassableState(block.state);
export const isAir = (block: Block): boolean => /[:_]air$/.test(block.state);
export const isReplaceable = (block: Block): boolean => isReplaceableBlock(blockType(block));
export const isContainer = (block: Block): boolean => isContainerBlock(blockType(block));
export const opensByHand = (block: Block): boolean => isOpenedByHand(blockType(block));

/** Returns null for an invalid item, because a plugin or a map can write anything into a block. */
function storedItem(stored: unknown): Item | null {
  try {
    return stored ? readItem(stored as ItemInput) : null;
  } catch {
    return null;
  }
}

/** Returns the items in `data.items`, by slot. An entry that is not an item is an empty slot. */
export function contentsOf(block: Block): (Item | null)[] {
  const items: unknown = block.data?.items;
  const slots: readonly unknown[] = Array.isArray(items) ? items : [];
  return Array.from({ length: CONTAINER_SLOTS }, (_, slot) => storedItem(slots[slot]));
}

export function withProperty(block: Block, name: string, value: string): Block {
  const pairs = Object.entries({ ...blockProperties(block), [name]: value });
  return { ...block, state: `${blockType(block)}[${pairs.map((pair) => pair.join('=')).join()}]` };
}

/** Returns the position of the neighbour that touches this face. */
export function neighborAt({ x, y, z }: Position, face: Face): Position {
  const step = FACE_OFFSETS[face];
  return { x: x + step[0], y: y + step[1], z: z + step[2] };
}

/** Returns the position and the block of the other half of a door, a tall plant or a bed. */
export function otherHalf(
  { x, y, z }: Position,
  block: Block,
): { position: Position; block: Block } | undefined {
  const type = blockType(block);
  if (isTwoBlocksTall(type)) {
    const upper = blockProperties(block).half === 'upper';
    const position = { x, y: y + (upper ? -1 : 1), z };
    return { position, block: withProperty(block, 'half', upper ? 'lower' : 'upper') };
  }
  if (!type.endsWith('_bed')) return undefined;
  const { part, facing } = blockProperties(block);
  const [dx, , dz] = FACE_OFFSETS[readSide(facing)];
  const sign = part === 'head' ? -1 : 1;
  const position = { x: x + dx * sign, y, z: z + dz * sign };
  return { position, block: withProperty(block, 'part', part === 'head' ? 'foot' : 'head') };
}
