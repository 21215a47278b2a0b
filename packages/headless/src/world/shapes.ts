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

const OPEN_SPACE =
  /[:_](air|water|lava|fire|light|sign|torch|button|pressure_plate|carpet|banner|rail|ladder|vine|sapling|short_grass|tall_grass|fern|lever|tripwire)$/;
const REPLACEABLE = /^minecraft:(air|cave_air|void_air|water|lava|fire|short_grass|fern)$/;
const TALL = /(_door|:tall_grass|:large_fern|:sunflower|:lilac|:rose_bush|:peony|:pitcher_plant)$/;
const CONTAINER = /(:chest|:trapped_chest|:barrel|shulker_box)$/;
const OPENS = /(?<!:iron)(_door|_trapdoor|_fence_gate)$/;
const STEPS: Readonly<Record<string, readonly [number, number]>> = {
  north: [0, -1],
  south: [0, 1],
  west: [-1, 0],
  east: [1, 0],
};

export const CONTAINER_SLOTS = 27;

const isOpenSpace = memoized((state) => OPEN_SPACE.test(blockType({ state })));

/** Every solid block counts as a full cube. */
export const isSolid = (block: Block): boolean => !isOpenSpace(block.state);
export const isAir = (block: Block): boolean => /[:_]air$/.test(block.state);
export const isReplaceable = (block: Block): boolean => REPLACEABLE.test(blockType(block));
export const isContainer = (block: Block): boolean => CONTAINER.test(blockType(block));
export const opensByHand = (block: Block): boolean => OPENS.test(blockType(block));

/** A block's data is whatever a plugin or a map wrote. */
function storedItem(stored: unknown): Item | null {
  try {
    return stored ? readItem(stored as ItemInput) : null;
  } catch {
    return null;
  }
}

/** By slot, from `data.items`. What is not an item counts as an empty slot. */
export function contentsOf(block: Block): (Item | null)[] {
  const items: unknown = block.data?.items;
  const slots: readonly unknown[] = Array.isArray(items) ? items : [];
  return Array.from({ length: CONTAINER_SLOTS }, (_, slot) => storedItem(slots[slot]));
}

export function withProperty(block: Block, name: string, value: string): Block {
  const pairs = Object.entries({ ...blockProperties(block), [name]: value });
  return { ...block, state: `${blockType(block)}[${pairs.map((pair) => pair.join('=')).join()}]` };
}

/** Where the other half of a door, tall plant or bed belongs, and what it is. */
export function otherHalf(
  { x, y, z }: Position,
  block: Block,
): { position: Position; block: Block } | undefined {
  const type = blockType(block);
  if (TALL.test(type)) {
    const upper = blockProperties(block).half === 'upper';
    const position = { x, y: y + (upper ? -1 : 1), z };
    return { position, block: withProperty(block, 'half', upper ? 'lower' : 'upper') };
  }
  if (!type.endsWith('_bed')) return undefined;
  const { part, facing = 'north' } = blockProperties(block);
  const [dx, dz] = STEPS[facing] ?? [0, -1];
  const sign = part === 'head' ? -1 : 1;
  const position = { x: x + dx * sign, y, z: z + dz * sign };
  return { position, block: withProperty(block, 'part', part === 'head' ? 'foot' : 'head') };
}
