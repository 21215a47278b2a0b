import { frozenJson, show, valueAt, type Json } from '@arenakit/base';
import { CONFIG_SCHEMAS, type Config, type ConfigReader } from '../contracts/config-keys.js';
import { InvalidConfigError } from '../contracts/errors.js';
import type { OwnerConfig } from './owner-config.js';
import { keysOf, type ConfigPath } from './paths.js';
import type { SettingsOf } from './settings.js';

type Widened<T> = T extends string ? string : T extends number ? number : SettingsOf<T>;

const kindOf = (value: unknown): string => (Array.isArray(value) ? 'list' : typeof value);

interface ConfigSource {
  /** The name of the plugin. */
  readonly title: string;
  readonly manager: ConfigReader;
  readonly owner: OwnerConfig;
}

/**
 * Reads and changes the owner's `config.yml` by path, such as `maxPlayers`, `settings.lives` or
 * `arenas.pit.pvp`. It is available as `mg.configFile`.
 *
 * @example
 * ```ts
 * const limit = mg.configFile.get('maxPlayers', 16);
 * mg.configFile.set('arenas.pit.maxPlayers', limit * 2);
 * await mg.configFile.save();
 * ```
 */
export class ConfigFile {
  readonly #config: ConfigSource;

  /** @internal */
  constructor(config: ConfigSource) {
    this.#config = config;
  }

  /**
   * Returns the value that applies, or else `fallback`. Under `arenas`, it finds only the values
   * that the owner has set. Throws if the value has a different type than `fallback`.
   */
  get(path: ConfigPath): unknown;
  get<T extends Json>(path: ConfigPath, fallback: T): Widened<T>;
  get(path: ConfigPath, fallback?: Json): unknown {
    const [first = '', ...rest] = keysOf(path);
    const value = valueAt(this.#section(first), rest) ?? fallback;
    if (fallback === undefined || fallback === null) return value;
    if (kindOf(value) === kindOf(fallback)) return value;
    throw new InvalidConfigError(
      `${show(path)} of ${this.#config.title} is ${show(value)}, unlike its fallback ${show(fallback)}.`,
    );
  }

  /**
   * Sets a value, which applies at once. Call `save` to keep it. Undefined removes the value.
   * Throws if the key or the value is not valid.
   */
  set(path: ConfigPath, value: Json | undefined): void {
    const copy = value === undefined ? value : frozenJson(value, `The value of ${show(path)}`);
    this.#config.owner.set({ path: keysOf(path), value: copy });
  }

  /**
   * Writes the values that were set. The rest of the file stays as it is, including its comments.
   */
  save(): Promise<void> {
    return this.#config.owner.save();
  }

  #section(name: string): unknown {
    const { manager, owner } = this.#config;
    if (name === 'settings') return owner.layer.settings;
    if (name === 'arenas') return Object.fromEntries(owner.layer.arenas);
    return CONFIG_SCHEMAS.has(name) ? manager.get(name as keyof Config) : undefined;
  }
}
