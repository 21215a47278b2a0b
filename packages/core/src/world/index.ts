export {
  AIR,
  blockProperties,
  blockType,
  readBlock,
  type Block,
  type BlockInput,
} from './block.js';
export {
  boundsBetween,
  contains,
  overlaps,
  positionsIn,
  type Bounds,
  type Side,
} from './bounds.js';
export { RARITIES, type ItemTraits, type Rarity, type TooltipPart } from './item-traits.js';
export { itemKey, itemSchema, readItem, stackTogether, type Item, type ItemInput } from './item.js';
export {
  assertPosition,
  blockAt,
  blockKey,
  locationSchema,
  positionSchema,
  readLocation,
  type Location,
  type Position,
  type Spot,
} from './position.js';
export { isSign, signBlock, signLines } from './sign.js';
export { SpatialIndex } from './spatial-index.js';
export type { World } from './world.js';
export { Paste, type PasteOptions, type Schematic } from './schematic.js';
