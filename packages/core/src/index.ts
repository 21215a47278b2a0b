export type { Arena } from './arena/arena.js';
export { ArenaFactory } from './arena/factory.js';
export type { CommandHandler, Commands, CommandSender } from './commands/registry.js';
export { ConfigFile } from './config/config-file.js';
export {
  CONFIG_SCHEMAS,
  PLUGIN_ONLY,
  type Config,
  type PluginConfig,
  type RoundConfig,
} from './config/keys.js';
export { ConfigManager } from './config/manager.js';
export type { ConfigChange, OwnerFiles, OwnerValues, PluginOutline } from './config/owner-files.js';
export type { ReloadResult } from './config/owner.js';
export { valueAt, withValueAt } from './config/paths.js';
export type { SettingsOf } from './config/settings.js';
export type { SignColors } from './config/sign-colors.js';
export { createEngine, type Engine, type EngineOptions } from './engine/engine.js';
export type { Feature, FeatureApis, FeatureContext } from './engine/feature.js';
export type { DependencyRules } from './engine/plugin-control.js';
export { Minigame } from './engine/minigame.js';
export {
  definePlugin,
  outlineOf,
  type GameTypes,
  type Plugin,
  type TypesOf,
} from './engine/plugin.js';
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
export * from './events/index.js';
export * from './host/index.js';
export * from './input/index.js';
export { formatLogEntry, type LogEntry, type Logger, type LogLevel } from './log.js';
export type { Catalogue, Locales } from './messages/catalogue.js';
export type { Locale, Translator, Value, Values } from './messages/locale.js';
export { MGPlayer } from './player/mg-player.js';
export { createRandom, hashText, type Random } from './random.js';
export {
  directory,
  entryOf,
  type EntryResult,
  type RoundDirectory,
  type RoundEntry,
} from './round/directory.js';
export type { GroupJoinResult, JoinOptions, JoinRefusal, JoinResult } from './round/join.js';
export { Round } from './round/round.js';
export { Stage } from './round/stage.js';
export * from './storage/index.js';
export { TICKS_PER_SECOND, toTicks } from './time/scheduler.js';
export * from './world/index.js';
