import type { Cancel, ExtensionPoint } from '@arenakit/base';
import type { Minigame } from './minigame.js';
import type { Plugin } from './plugin.js';

/** What `depend`, `softDepend` and versions mean. The `plugins` feature implements it. */
export interface DependencyRules {
  /** The order in which to load these, with the fault of each that cannot be loaded at all. */
  plan(plugins: readonly Plugin[]): { plugin: Plugin; fault?: Error | undefined }[];
  /** Throws if it cannot run beside those that are loaded. */
  admit(plugin: Plugin, loaded: readonly Plugin[]): void;
  /** Whether it cannot run without the other. */
  needs(plugin: Plugin, other: Plugin): boolean;
}

/** Moments of a plugin's life at which the engine waits for a feature. */
export interface PluginWatcher {
  /** Its `setup` has run, and it counts as loaded once this is done. */
  readonly starting?: () => Promise<void>;
  readonly filesReloaded?: () => Promise<void>;
  /** Its rounds have ended and it can have no more, but all else of it still works. */
  readonly unloading?: () => Promise<void>;
}

/** The engine's plugins, as features see them. */
export interface PluginControl {
  readonly loaded: Iterable<Minigame>;
  /** The newest rules apply. */
  readonly dependencyRules: ExtensionPoint<DependencyRules>;
  watch(mg: Minigame, watcher: PluginWatcher): Cancel;
  /** As `engine.reloadPlugin`. */
  reload(name: string): Promise<Minigame>;
}
