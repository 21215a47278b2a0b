import { check, idOf, isPlainObject, show, type JsonObject } from '@arenakit/base';
import { freeze } from 'immer';
import { readConfig, type PluginConfig } from '../contracts/config-keys.js';
import { InvalidConfigError } from '../contracts/errors.js';
import type { PluginOutline } from './owner-files.js';

/** The checked values that an owner has set for one plugin. */
export interface OwnerLayer {
  /** The values as they are in the file, except that arenas are keyed by id. */
  readonly written: JsonObject;
  readonly config: PluginConfig;
  readonly arenas: ReadonlyMap<string, PluginConfig>;
  /** The settings, with their defaults filled in. */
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
