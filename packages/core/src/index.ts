export {
  ArenakitError,
  InvalidArgumentError,
  type Cancel,
  type ExtensionPoint,
  type Json,
  type JsonObject,
  type LogEntry,
  type Logger,
  type LogLevel,
  type Random,
} from '@arenakit/base';
export { ArenaFactory } from './arena/factory.js';
export { ConfigFile } from './config/config-file.js';
export { ConfigManager } from './config/manager.js';
export type { ReloadResult } from './config/owner-config.js';
export type { OwnerFiles } from './config/owner-files.js';
export type { SettingsOf } from './config/settings.js';
export type { Arena } from './contracts/arena.js';
export type { Catalogue, Locales } from './contracts/catalogue.js';
export type { CommandHandler, Commands, CommandSender } from './contracts/commands.js';
export type { Config, PluginConfig, RoundConfig } from './contracts/config-keys.js';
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
  TooManyEntitiesError,
  UnreadableDocumentError,
  UnsupportedError,
  UnwritableDocumentError,
} from './contracts/errors.js';
export type { GameTypes } from './contracts/game-types.js';
export type { HostBorder } from './contracts/host/border.js';
export type { Click } from './contracts/host/click.js';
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
} from './contracts/host/display.js';
export type {
  EntityListener,
  HostDropOptions,
  HostEntities,
  LaunchOptions,
  ProjectileHit,
  ProjectileListener,
  ProjectileType,
} from './contracts/host/entity-port.js';
export type { Entity } from './contracts/host/entity.js';
export type {
  HostMobOptions,
  LastAttack,
  MobListener,
  MobTarget,
} from './contracts/host/mob-port.js';
export type { MobType } from './contracts/host/mob-types.js';
export { isMob, type Equipment, type EquipmentSlot, type Mob } from './contracts/host/mob.js';
export type {
  ExplosionDetails,
  ExplosionListener,
  ExplosionOrigin,
  ExplosionRules,
  HostExplodeOptions,
  HostExplosions,
  HostTntOptions,
} from './contracts/host/explosion-port.js';
export type { HostWorld, Restoration } from './contracts/host/host-world.js';
export type { Capability, Host, KnownPlayer } from './contracts/host/host.js';
export type { ItemActions, ItemDeed, ItemUse, ItemUses } from './contracts/host/item-use.js';
export type { ParticleName, Particles } from './contracts/host/particles.js';
export type { EntityLabel, HostTextOptions } from './contracts/host/entity-label.js';
export { skinSchema, type Skin } from './contracts/host/skin.js';
export type { Damage, DamageCause } from './contracts/host/damage.js';
export type {
  ArenaInUse,
  BlockEdit,
  ChangeCause,
  BodyRules,
  CombatStyle,
  HealCause,
  Healing,
  HostListener,
  WorldChange,
} from './contracts/host/listener.js';
export type { Login } from './contracts/host/login.js';
export type { Effect, GameMode, HostPlayer, Player } from './contracts/host/player.js';
export type { Press, PressListener, SwitchListener } from './contracts/host/switch-port.js';
export type { TemporaryWorlds } from './contracts/host/temporary-worlds.js';
export type { PlayerInterceptor } from './contracts/player-interceptor.js';
export type { ScheduledEvent } from './contracts/scheduled-event.js';
export type { SignColors } from './contracts/sign-colors.js';
export { Stage } from './contracts/stage.js';
export type { ChangedKeys, Decide, Storage, Stored } from './contracts/storage.js';
export type { Translator, Value, Values } from './contracts/translator.js';
export {
  AIR,
  blockProperties,
  blockType,
  readBlock,
  type Block,
  type BlockInput,
} from './contracts/world/block.js';
export {
  bannerPatterns,
  headSkin,
  type BannerPattern,
  type BlockData,
} from './contracts/world/block-data.js';
export { boundsBetween, contains, type BorderSide, type Bounds } from './contracts/world/bounds.js';
export type { CreateTemplateOptions } from './arena/stored-templates.js';
export type { GameMap, MapSection } from './contracts/world/game-map.js';
export type { ItemTraits, Rarity, TooltipPart } from './contracts/world/item-traits.js';
export { readItem, type BuildableItem, type Item, type ItemInput } from './contracts/world/item.js';
export {
  blockAt,
  blockKey,
  locationSchema,
  readLocation,
  type Location,
  type Position,
  type Spot,
} from './contracts/world/position.js';
export type { PasteOptions, Schematic } from './contracts/world/schematic.js';
export { isSign, signBackLines, signBlock, signLines } from './contracts/world/sign.js';
export type { ArenaWorld, RaycastHit, World } from './contracts/world/world.js';
export { createEngine, type Engine, type EngineOptions } from './engine/engine.js';
export { carried, type Carried, type CarriedState } from './extensions/carried.js';
export { ARENA_CHANGES, directory, ROUND_CHANGES } from './extensions/directory.js';
export type { DocumentCollection } from './kernel/document-collection.js';
export type { DocumentFormat } from './kernel/document.js';
export { TICKS_PER_SECOND } from './kernel/scheduler.js';
export { SpatialIndex } from './kernel/spatial-index.js';
export type { EntryResult, RoundDirectory, RoundEntry } from './plugin-api/directory.js';
export type {
  Cancellable,
  CustomEvents,
  EndReason,
  EventName,
  Events,
  FeatureEvents,
  LeaveReason,
  Listener,
} from './plugin-api/events.js';
export type {
  BlockGuard,
  DirectoryPoint,
  EngineExtensionPoints,
  JoinHandler,
  PluginExtensionPoints,
  RestoreListener,
  RoundSource,
  SpawnChooser,
  SpawnPoint,
  SpawnReason,
} from './plugin-api/extension-points.js';
export type { Feature, FeatureApis, FeatureContext } from './plugin-api/feature.js';
export type { GroupJoinResult, JoinOptions, JoinRefusal, JoinResult } from './plugin-api/join.js';
export type { Locale } from './plugin-api/locale.js';
export { MGPlayer } from './plugin-api/mg-player.js';
export { Minigame } from './plugin-api/minigame.js';
export { definePlugin, type Plugin, type TypesOf } from './plugin-api/plugin.js';
export type { ReplayHooks, RoundCall } from './plugin-api/replay-hooks.js';
export { Round } from './plugin-api/round.js';
export type { ChildScope, Priority, Scope } from './plugin-api/scope.js';
export type { Frozen } from './plugin-api/state.js';
