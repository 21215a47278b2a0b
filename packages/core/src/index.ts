export type { Arena } from './arena/arena.js';
export { ArenaFactory } from './arena/factory.js';
export type { CommandHandler, Commands, CommandSender } from './commands/registry.js';
export type { Config, PluginConfig, RoundConfig } from './config/keys.js';
export { ConfigManager } from './config/manager.js';
export type { SignColors } from './config/sign-colors.js';
export { createEngine, type Engine, type EngineOptions } from './engine/engine.js';
export type { Feature, FeatureApis, FeatureContext } from './engine/feature.js';
export { Minigame } from './engine/minigame.js';
export { definePlugin, type GameTypes, type Plugin, type TypesOf } from './engine/plugin.js';
export {
  ArenaExistsError,
  ArenakitError,
  clauseOf,
  InvalidArgumentError,
  InvalidConfigError,
  InvalidLocationError,
  InvalidPluginError,
  messageOf,
  NoSuchArenaError,
  NoSuchPlayerError,
  NoSuchPluginError,
  NoSuchStageError,
  PluginExistsError,
  RoundExistsError,
  StaleHandleError,
  StorageError,
  UnreadableDocumentError,
  UnsupportedError,
} from './errors.js';
export type {
  Cancellable,
  CustomEvents,
  EndReason,
  EventName,
  Events,
  LeaveReason,
} from './events/events.js';
export type { Cancel, Priority, Scope } from './events/scope.js';
export type {
  BossBar,
  Display,
  MenuClick,
  MenuView,
  Sidebar,
  Sound,
  Title,
} from './host/display.js';
export type { Capability, Host, HostWorld, Restoration } from './host/host.js';
export {
  CHANGE_CAUSES,
  type BlockEdit,
  type ChangeCause,
  type Click,
  type Damage,
  type DamageCause,
  type HostListener,
  type WorldChange,
} from './host/listener.js';
export {
  GAME_MODES,
  type Effect,
  type GameMode,
  type HostPlayer,
  type Player,
} from './host/player.js';
export {
  isPlainObject,
  sameJson,
  storedJson,
  storedObject,
  type Json,
  type JsonObject,
} from './input/json.js';
export { idOf, readName } from './input/name.js';
export { check } from './input/schema.js';
export { didYouMean, show } from './input/wording.js';
export { formatLogEntry, type LogEntry, type Logger, type LogLevel } from './log.js';
export type { Catalogue, Locales } from './messages/catalogue.js';
export type { Locale, Translator, Value, Values } from './messages/locale.js';
export { MGPlayer } from './player/mg-player.js';
export { createRandom, hashText, type Random } from './random.js';
export type { JoinOptions, JoinRefusal, JoinResult } from './round/join.js';
export { Round } from './round/round.js';
export { Stage } from './round/stage.js';
export { coalesce } from './storage/coalesce.js';
export type { Collection } from './storage/collection.js';
export { readDocument, writeDocument, type DocumentFormat } from './storage/document.js';
export type { Storage } from './storage/storage.js';
export { TICKS_PER_SECOND, toTicks } from './time/scheduler.js';
export {
  AIR,
  blockProperties,
  blockType,
  readBlock,
  type Block,
  type BlockInput,
} from './world/block.js';
export {
  boundsBetween,
  contains,
  overlaps,
  positionsIn,
  type Bounds,
  type Side,
} from './world/bounds.js';
export { readItem, type Item, type ItemInput } from './world/item.js';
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
} from './world/position.js';
export { isSign, signBlock, signLines } from './world/sign.js';
export { SpatialIndex } from './world/spatial-index.js';
export type { World } from './world/world.js';
