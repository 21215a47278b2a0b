// For the other workspaces. The published package does not export this.
export type { ConfigChange, OwnerValues, PluginOutline } from './config/owner-files.js';
export { CONFIG_SCHEMAS, PLUGIN_ONLY } from './contracts/config-keys.js';
export { scheduledEventsSchema } from './contracts/scheduled-event.js';
export { borderAfter, isInsideBorder } from './contracts/host/border.js';
export { PARTICLE_NAMES } from './contracts/host/particles.js';
export { TEXT_TYPE } from './contracts/host/entity-label.js';
export { NAME_COLORS } from './contracts/host/display.js';
export { PROJECTILE_TYPES } from './contracts/host/entity-port.js';
export { assertVelocity, FASTEST_ENTITY, MOST_ENTITIES } from './contracts/host/entity.js';
export { STRONGEST_EXPLOSION, TNT_FUSE_TICKS, TNT_POWER } from './contracts/host/explosion-port.js';
export { ITEM_ACTIONS } from './contracts/host/item-use.js';
export { CHANGE_CAUSES, reviewDamage } from './contracts/host/listener.js';
export { plainReason } from './contracts/host/login.js';
export { MOB_TYPES } from './contracts/host/mob-types.js';
export { EQUIPMENT_SLOTS } from './contracts/host/mob.js';
export { GAME_MODES } from './contracts/host/player.js';
export { HOTBAR_SLOTS, OFF_HAND, SLOTS, STORAGE_SLOTS } from './contracts/host/slots.js';
export {
  assertDamage,
  assertMaxHealth,
  FULL,
  KNOCKBACK_LIFT,
  KNOCKBACK_SPEED,
  maxHealthOf,
  TOO_MUCH_HEALTH,
  TOTEM_EFFECTS,
  upToFull,
} from './contracts/host/vitals.js';
export type { KeyWithoutSuffix, MessageData } from './contracts/message-data.js';
export { LONGEST_KEY } from './contracts/storage.js';
export { boundsSchema, overlaps, positionsIn, volumeOf } from './contracts/world/bounds.js';
export {
  boxAround,
  castAtBox,
  eyesOf,
  PLAYER_SIZE,
  playerBox,
  SNEAKING_SIZE,
  type Box,
  type BoxHit,
  type BoxSize,
} from './contracts/world/box.js';
export { namespaced, withoutNamespace } from './contracts/world/item-traits.js';
export {
  buildFor,
  itemKey,
  itemSchema,
  readItemType,
  stackTogether,
} from './contracts/world/item.js';
export {
  assertPosition,
  distance,
  FARTHEST,
  nearest,
  positionSchema,
  readLocationIn,
} from './contracts/world/position.js';
export { DYE_COLORS } from './contracts/world/block-data.js';
export { createGameMap, indexInSection, sectionKey } from './contracts/world/game-map.js';
export { arenaKey } from './contracts/arena.js';
export { templateBounds } from './arena/template.js';
export { isGameMap, MapPaste } from './contracts/world/map-paste.js';
export { Paste } from './contracts/world/schematic.js';
export { outlineOf } from './engine/check-plugin.js';
export type { RoundReplayAccess } from './engine/round-replay-access.js';
export { entryOf } from './extensions/directory.js';
export { asUnreadable, inBatches, readMany, transact } from './kernel/batches.js';
export {
  fromDocument,
  readDocument,
  readDocumentSync,
  toDocument,
  unreadableAt,
  writeDocument,
} from './kernel/document.js';
export { toTicks } from './kernel/scheduler.js';
export { visibility } from './extensions/visibility.js';
export { SEE_VANISHED } from './kernel/visibility.js';
export type { DependencyRules } from './plugin-api/plugin-control.js';
export { editedNumber } from './rules/health.js';
export type { Details } from './plugin-api/events.js';
