import type { Json, JsonObject } from '@arenakit/base';
import type * as z from 'zod/mini';
import type { Locales } from '../contracts/catalogue.js';
import type { Config } from '../contracts/config-keys.js';

/** What a plugin's files are written from and checked against. */
export interface PluginOutline {
  readonly id: string;
  readonly name: string;
  /** What applies where the owner says nothing. */
  readonly defaults: Config;
  readonly settings: z.ZodMiniType<object>;
  readonly locales: Locales;
}

export interface OwnerValues {
  /** Config keys, then `settings`, and `arenas` with config keys by arena. */
  readonly config: JsonObject;
  readonly locales: Locales;
  /** Sentences that name a file, a line and a cause. With any fault, the values are not used. */
  readonly faults: readonly string[];
  readonly warnings: readonly string[];
}

export interface ConfigChange {
  readonly path: readonly string[];
  /** Undefined hands the key back to its default. */
  readonly value: Json | undefined;
}

/** The files in which a server's owner configures and rewords each plugin: see `ownerFilesIn`. */
export interface OwnerFiles {
  /** @internal Creates what is missing. */
  read(plugin: PluginOutline): Promise<OwnerValues>;
  /** @internal Makes these changes, in order, to the config as it is now stored, and no others. */
  save(plugin: PluginOutline, changes: readonly ConfigChange[]): Promise<void>;
}
