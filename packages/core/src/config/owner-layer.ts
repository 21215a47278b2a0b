import { check, idOf, isPlainObject, show, type JsonObject } from '@arenakit/base';
import { freeze } from 'immer';
import { readConfig, type PluginConfig } from '../contracts/config-keys.js';
import { InvalidConfigError } from '../contracts/errors.js';
import type { PluginOutline } from './owner-files.js';

/** What an owner has set for one plugin, checked. */
export interface OwnerLayer {
  /** As it is in the file, with arenas by id. */
  readonly written: JsonObject;
  readonly config: PluginConfig;
  readonly arenas: ReadonlyMap<string, PluginConfig>;
  /** With their defaults. */
  readonly settings: object;
}

export function readOwnerLayer(values: JsonObject, plugin: PluginOutline): OwnerLayer {
  const { settings, arenas = {}, ...config } = values;
  const fail = (fault: string): Error =>
    new InvalidConfigError(`The settings of ${plugin.name}: ${fault}.`);
  if (!isPlainObject(arenas)) throw fail(`arenas must be an object, not ${show(arenas)}`);
  const byArena = new Map(
    Object.entries(arenas).map(([name, keys]) => [
      idOf(name),
      readConfig(keys, 'round', `arena ${show(name)}`),
    ]),
  );
  return {
    written: { ...values, arenas: Object.fromEntries(byArena) as JsonObject },
    config: readConfig(config, 'plugin', plugin.name),
    arenas: byArena,
    settings: freeze(check(plugin.settings, settings, fail), true),
  };
}
