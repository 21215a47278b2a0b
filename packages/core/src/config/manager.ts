import {
  assertConfigKey,
  readConfig,
  type Config,
  type PluginConfig,
} from '../contracts/config-keys.js';

/** The plugin or round that a layer of config belongs to. */
export interface ConfigOwner {
  /** The words that complete "the config of ..." in an error message. */
  readonly title: string;
  /** Returns the value from the weaker layers. */
  inheritedConfig<K extends keyof Config>(key: K): Config[K];
  /**
   * Returns the value that applies after the stronger layers have overridden this layer's value.
   */
  overriddenConfig?<K extends keyof Config>(key: K, value: Config[K]): Config[K];
  configChanged(values: PluginConfig): void;
  /** Lets a recorder see each call of `set`. It must call `run`. */
  aroundConfigChange?(values: PluginConfig, run: () => void): void;
}

/**
 * Reads and changes the config of a plugin (`mg.config`) or of a round (`round.config`). Config has
 * layers, and a value in a stronger layer overrides the weaker ones. The owner's file is stronger
 * than the plugin's layer.
 *
 * @example
 * ```ts
 * mg.config.set({ minPlayers: 2, playingTime: 120 });
 *
 * // This applies to one round only.
 * round.config.set({ pvp: false });
 * round.config.get('pvp'); // false
 * ```
 */
export class ConfigManager<Values extends PluginConfig = PluginConfig> {
  readonly #layer: 'plugin' | 'round';
  readonly #owner: ConfigOwner;
  #values: Partial<Config> | undefined;

  /** @internal */
  constructor(layer: 'plugin' | 'round', owner: ConfigOwner) {
    this.#layer = layer;
    this.#owner = owner;
  }

  get<K extends keyof Config>(key: K): Config[K] {
    assertConfigKey(key, 'a call of config.get');
    const value = this.#valueBeforeOverrides(key);
    return this.#owner.overriddenConfig?.(key, value) ?? value;
  }

  /** Changes this layer, in memory. If any key or value is wrong, nothing changes. */
  set(values: Values): void {
    const owner = this.#owner;
    if (owner.aroundConfigChange) owner.aroundConfigChange(values, () => this.#set(values));
    else this.#set(values);
  }

  #set(values: Values): void {
    const checked = readConfig(values, this.#layer, this.#owner.title);
    const { signColors, ...others } = checked;
    const colors =
      signColors && Object.freeze({ ...this.#valueBeforeOverrides('signColors'), ...signColors });
    this.#values = {
      ...this.#values,
      ...others,
      ...('signColors' in checked && { signColors: colors }),
    };
    this.#owner.configChanged(checked);
  }

  #valueBeforeOverrides<K extends keyof Config>(key: K): Config[K] {
    return this.#values?.[key] ?? this.#owner.inheritedConfig(key);
  }
}
