import {
  assertConfigKey,
  readConfig,
  type Config,
  type PluginConfig,
} from '../contracts/config-keys.js';

/** What a layer belongs to. */
export interface ConfigOwner {
  /** Completes "the config of ...". */
  readonly title: string;
  /** The value that the weaker layers give. */
  inheritedConfig<K extends keyof Config>(key: K): Config[K];
  /** What a stronger layer makes of this one's value. */
  overriddenConfig?<K extends keyof Config>(key: K, value: Config[K]): Config[K];
  configChanged(values: PluginConfig): void;
  /** Lets a recorder see each call of `set`. It must call `run`. */
  aroundConfigChange?(values: PluginConfig, run: () => void): void;
}

/** One layer of config, over the weaker ones. The owner's file is stronger than a plugin's layer. */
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
    const value = this.#own(key);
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
    const colors = signColors && Object.freeze({ ...this.#own('signColors'), ...signColors });
    this.#values = {
      ...this.#values,
      ...others,
      ...('signColors' in checked && { signColors: colors }),
    };
    this.#owner.configChanged(checked);
  }

  #own<K extends keyof Config>(key: K): Config[K] {
    return this.#values?.[key] ?? this.#owner.inheritedConfig(key);
  }
}
