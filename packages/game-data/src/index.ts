export {
  isClimbable,
  isContainerBlock,
  isPassable,
  isReplaceableBlock,
  isTwoBlocksTall,
  isOpenedByHand,
} from './block-behavior.js';
export { bedrockBlockState, bedrockEnchantment } from './bedrock-blocks.js';
export { bannerPatternName } from './banner-patterns.js';
export { openingSound, placingSound } from './block-sounds.js';
export { blastResistance } from './blast-resistance.js';
export { blockDrop } from './block-drops.js';
export { areasOn, covers, type FaceArea } from './block-faces.js';
export { blockStateIn } from './block-states.js';
export { blockTable, type BlockFacts } from './blocks.js';
export { collisionBoxes, type CollisionBox } from './collision-boxes.js';
export {
  FACE_OFFSETS,
  oppositeFace,
  readSide,
  SIDES,
  turned,
  type Face,
  type Side,
} from './directions.js';
export { effectIds, effectLevel } from './effects.js';
export { entityIds } from './entities.js';
export { armourFacts, weaponFacts } from './equipment.js';
export { consumableFacts, type ConsumableFacts } from './foods.js';
export { itemTraitNames } from './item-traits.js';
export { itemsById, itemTable, type ItemFacts } from './items.js';
export { joinedBlock, joinsNeighbors } from './joined-blocks.js';
export { isKnownName, lazyTable, type LazyTable, type NameTable } from './lazy-table.js';
export { legacyBlockState, legacyEnchantment, legacyItem } from './legacy.js';
export { digTicks } from './mining.js';
export { MOB_FACTS, type MobFacts } from './mobs.js';
export { potionColor } from './potion-colors.js';
export { potionEffects, POTIONS, type GivenEffect } from './potions.js';
export { protocolDescription, type ProtocolState, type TypeDescription } from './protocols.js';
export { registryTable } from './registries.js';
export { currentName } from './renames.js';
export { soundNames } from './sounds.js';
export { blockFacts, blockIn, hasItem, itemFacts, itemIn, soundIn } from './substitutes.js';
export { switchFacts, type SwitchFacts } from './switches.js';
export { tagTable } from './tags.js';
export {
  GAME_VERSION,
  listVersions,
  MINECRAFT_VERSIONS,
  PROTOCOL_NUMBERS,
  releasesOf,
  type MinecraftVersion,
} from './versions.js';
