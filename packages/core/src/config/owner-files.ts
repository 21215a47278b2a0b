import type { Json, JsonObject } from '@arenakit/base';
import type * as z from 'zod/mini';
import type { Locales } from '../contracts/catalogue.js';
import type { Config } from '../contracts/config-keys.js';

/** The facts about a plugin that are needed to write and check its files. */
export interface PluginOutline {
  readonly id: string;
  readonly name: string;
  /** The values that apply where the owner has set nothing. */
  readonly defaults: Config;
  readonly settings: z.ZodMiniType<object>;
  readonly locales: Locales;
}

export interface OwnerValues {
  /** The config keys, the `settings`, and `arenas`, which holds config keys for each arena. */
  readonly config: JsonObject;
  readonly locales: Locales;
  /**
   * Each fault is a sentence that names a file, a line and a cause. If there is any fault, the
   * values are not used.
   */
  readonly faults: readonly string[];
  readonly warnings: readonly string[];
}

export interface ConfigChange {
  readonly path: readonly string[];
  /** Undefined returns the key to its default. */
  readonly value: Json | undefined;
}

/**
 * The files in which a server's owner changes each plugin's config and messages. See
 * `ownerFilesIn`.
 */
export interface OwnerFiles {
  /** @internal Reads a plugin's files, and creates the ones that are missing. */
  read(plugin: PluginOutline): Promise<OwnerValues>;
  /**
   * @internal Applies these changes, in order, to the config that is stored now. Nothing else
   * changes.
   */
  save(plugin: PluginOutline, changes: readonly ConfigChange[]): Promise<void>;
}
