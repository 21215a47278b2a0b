import type { Cancel, ExtensionPoint } from '@arenakit/base';
import type { Minigame } from './minigame.js';
import type { Plugin } from './plugin.js';

/** The rules for `depend`, `softDepend` and versions. The `plugins` feature implements them. */
export interface DependencyRules {
  /**
   * Returns the plugins in the order in which to load them. A plugin that cannot be loaded has a
   * `fault`.
   */
  plan(plugins: readonly Plugin[]): { plugin: Plugin; fault?: Error | undefined }[];
  /** Throws if the plugin cannot run together with the loaded plugins. */
  admit(plugin: Plugin, loaded: readonly Plugin[]): void;
  /** Returns whether `plugin` cannot run without `other`. */
  needs(plugin: Plugin, other: Plugin): boolean;
}

/** The moments in a plugin's life cycle at which the engine waits for a feature. */
export interface PluginWatcher {
  /** Called after the plugin's `setup`. The plugin counts as loaded when this has finished. */
  readonly starting?: () => Promise<void>;
  readonly filesReloaded?: () => Promise<void>;
  /**
   * Called when the plugin's rounds have ended. It cannot create more, but everything else still
   * works.
   */
  readonly unloading?: () => Promise<void>;
}

/** The engine's plugins, as features see them. */
export interface PluginControl {
  readonly loaded: Iterable<Minigame>;
  /** The newest rules apply. */
  readonly dependencyRules: ExtensionPoint<DependencyRules>;
  watch(mg: Minigame, watcher: PluginWatcher): Cancel;
  /** Works like `engine.reloadPlugin`. */
  reload(name: string): Promise<Minigame>;
}
