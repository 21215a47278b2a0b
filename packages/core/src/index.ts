export {
  ArenakitError,
  InvalidArgumentError,
  type Json,
  type JsonObject,
  type LogEntry,
  type Logger,
  type LogLevel,
  type Random,
} from '@arenakit/base';
export type { Arena } from './arena/arena.js';
export { ArenaFactory } from './arena/factory.js';
export type { Commands, CommandSender } from './commands/registry.js';
export { ConfigFile } from './config/config-file.js';
export type { Config, PluginConfig, RoundConfig } from './config/keys.js';
export { ConfigManager } from './config/manager.js';
export type { OwnerFiles } from './config/owner-files.js';
export type { ReloadResult } from './config/owner.js';
export type { SettingsOf } from './config/settings.js';
export type { SignColors } from './config/sign-colors.js';
export { createEngine, type Engine, type EngineOptions } from './engine/engine.js';
export type { Feature, FeatureApis, FeatureContext } from './engine/feature.js';
export { Minigame } from './engine/minigame.js';
export { definePlugin, type GameTypes, type Plugin, type TypesOf } from './engine/plugin.js';
export {
  ArenaExistsError,
  InvalidConfigError,
  InvalidLocationError,
  InvalidPluginError,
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
  FeatureEvents,
  LeaveReason,
  Listener,
} from './events/events.js';
export type { Cancel, ChildScope, Priority, Scope } from './events/scope.js';
export type {
  BossBar,
  Display,
  MenuClick,
  MenuView,
  NameColor,
  ResourcePack,
  Sidebar,
  Sound,
  Title,
} from './host/display.js';
export type { Capability, Host, HostWorld, KnownPlayer, Restoration } from './host/host.js';
export type { ItemActions, ItemDeed, ItemUse, ItemUses } from './host/item-use.js';
export type {
  BlockEdit,
  ChangeCause,
  Click,
  Damage,
  DamageCause,
  HostListener,
  WorldChange,
} from './host/listener.js';
export type { Effect, GameMode, HostPlayer, Player } from './host/player.js';
export type { TemporaryWorlds } from './host/temporary-worlds.js';
export type { Catalogue, Locales } from './messages/catalogue.js';
export type { Locale, Translator, Value, Values } from './messages/locale.js';
export { MGPlayer } from './player/mg-player.js';
export {
  directory,
  type EntryResult,
  type RoundDirectory,
  type RoundEntry,
} from './round/directory.js';
export type { GroupJoinResult, JoinOptions, JoinRefusal, JoinResult } from './round/join.js';
export { Round } from './round/round.js';
export { Stage } from './round/stage.js';
export type { Frozen } from './round/state.js';
export { carried, type Carried, type CarriedState } from './storage/carried.js';
export type { ChangedKeys, Decide, Storage, Stored } from './storage/storage.js';
export { TICKS_PER_SECOND } from './time/scheduler.js';
export {
  AIR,
  blockProperties,
  blockType,
  readBlock,
  type Block,
  type BlockInput,
} from './world/block.js';
export { contains, type BorderSide, type Bounds } from './world/bounds.js';
export type { ItemTraits, Rarity, TooltipPart } from './world/item-traits.js';
export { readItem, type Item, type ItemInput } from './world/item.js';
export type { Location, Position, Spot } from './world/position.js';
export type { World } from './world/world.js';
export type { PasteOptions, Schematic } from './world/schematic.js';
