// For the other workspaces. The published package does not export this.
export type { CommandHandler } from './commands/registry.js';
export { CONFIG_SCHEMAS, PLUGIN_ONLY } from './config/keys.js';
export type { ConfigChange, OwnerValues, PluginOutline } from './config/owner-files.js';
export type { DependencyRules } from './engine/plugin-control.js';
export { outlineOf } from './engine/plugin.js';
export { NAME_COLORS } from './host/display.js';
export { ITEM_ACTIONS } from './host/item-use.js';
export { CHANGE_CAUSES } from './host/listener.js';
export { GAME_MODES } from './host/player.js';
export { HOTBAR_SLOTS, OFF_HAND, SLOTS, STORAGE_SLOTS } from './player/slots.js';
export { FULL, upToFull } from './player/vitals.js';
export { ARENA_CHANGES, entryOf, ROUND_CHANGES } from './round/directory.js';
export { readMany, transact } from './storage/batches.js';
export type { Collection } from './storage/collection.js';
export {
  fromDocument,
  readDocument,
  toDocument,
  unreadableAt,
  writeDocument,
  type DocumentFormat,
} from './storage/document.js';
export { LONGEST_KEY } from './storage/storage.js';
export { toTicks } from './time/scheduler.js';
export { boundsBetween, boundsSchema, overlaps, positionsIn, volumeOf } from './world/bounds.js';
export { namespaced, RARITIES, withoutNamespace } from './world/item-traits.js';
export { itemKey, itemSchema, stackTogether } from './world/item.js';
export {
  assertPosition,
  blockAt,
  blockKey,
  distance,
  FARTHEST,
  locationSchema,
  positionSchema,
  readLocation,
} from './world/position.js';
export { Paste } from './world/schematic.js';
export { isSign, signBlock, signLines } from './world/sign.js';
export { SpatialIndex } from './world/spatial-index.js';
