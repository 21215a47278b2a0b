import {
  defaultConfig,
  overlaid,
  valueIn,
  type Config,
  type PluginConfig,
  type RoundConfig,
} from '../contracts/config-keys.js';
import type { CapabilityChecker } from '../kernel/capabilities.js';
import type { Channel } from '../kernel/channel.js';
import { ConfigFile } from './config-file.js';
import { ConfigManager, type ConfigOwner } from './manager.js';
import { OwnerConfig, type OwnerConfigDependencies } from './owner-config.js';
import type { OwnerLayer } from './owner-layer.js';

interface ConfigLayersDependencies extends Omit<OwnerConfigDependencies, 'onChange'> {
  readonly capabilities: CapabilityChecker;
  readonly channel: Channel;
  /** Runs before `config:updated` is emitted. */
  readonly onUpdated: () => void;
}

/** The config that an arena was given in code or by a command. */
interface ArenaConfig {
  readonly id: string;
  readonly template?: string;
  readonly config: RoundConfig;
}

/**
 * The config of one plugin. From the weakest to the strongest, its layers are the defaults, the
 * plugin's values, the owner's values, an arena's values, and the owner's values for that arena.
 */
export class ConfigLayers implements ConfigOwner {
  readonly title: string;
  /** The plugin's own layer, which it sees as `mg.config`. */
  readonly manager: ConfigManager = new ConfigManager('plugin', this);
  readonly file: ConfigFile;
  readonly owner: OwnerConfig;
  /** Increases when any layer changes, including the layer of one of the plugin's rounds. */
  revision = 0;
  readonly #deps: ConfigLayersDependencies;
  readonly #defaults: Config;

  constructor(deps: ConfigLayersDependencies) {
    this.#deps = deps;
    this.title = deps.outline.name;
    this.#defaults = defaultConfig(this.title);
    this.owner = new OwnerConfig({ ...deps, onChange: (layer) => this.#ownerChanged(layer) });
    this.file = new ConfigFile(this);
  }

  /** Returns the value that a new round in this arena would have. */
  valueInArena<K extends keyof Config>(arena: ArenaConfig, key: K): Config[K] {
    const owners = this.owner.layer.arenas.get(arena.template ?? arena.id);
    return valueIn(owners, key) ?? valueIn(arena.config, key) ?? this.manager.get(key);
  }

  /** Warns about the keys that have no effect on this host. */
  warnIfUnsupported(values: PluginConfig): void {
    this.#deps.capabilities.checkConfig(values, this.#deps.log);
  }

  /** Must be called after these keys were set in any layer. */
  noteChange(values: PluginConfig): void {
    this.revision++;
    this.warnIfUnsupported(values);
  }

  inheritedConfig<K extends keyof Config>(key: K): Config[K] {
    return this.#defaults[key];
  }

  overriddenConfig<K extends keyof Config>(key: K, value: Config[K]): Config[K] {
    return overlaid(this.owner.layer.config, key, value);
  }

  configChanged(values: PluginConfig): void {
    this.noteChange(values);
    this.#deps.onUpdated();
    this.#deps.channel.emit('config:updated', {});
  }

  #ownerChanged(layer: OwnerLayer): void {
    for (const values of layer.arenas.values()) this.warnIfUnsupported(values);
    this.configChanged(layer.config);
  }
}
