import { check, idOf, isPlainObject, readName, show } from '@arenakit/base';
import * as z from 'zod/mini';
import type { PluginOutline } from '../config/owner-files.js';
import { isSchema, settingsSchema } from '../config/settings.js';
import {
  defaultConfig,
  overlaid,
  readConfig,
  type Config,
  type PluginConfig,
} from '../contracts/config-keys.js';
import { InvalidPluginError } from '../contracts/errors.js';
import type { Plugin } from '../plugin-api/plugin.js';
import { StageTable } from '../round/stages/stage-table.js';

const isFunction = (value: unknown): boolean => typeof value === 'function';
const record = z.optional(z.custom(isPlainObject, 'expected an object'));
const initial = z.optional(
  z.custom(
    (value) => isPlainObject(value) || isFunction(value),
    'expected an object or a function',
  ),
);
const schema = z.strictObject({
  name: z.string(),
  version: z.optional(z.string()),
  sdk: z.optional(z.string()),
  depend: z.optional(z.array(z.string())),
  softDepend: z.optional(z.array(z.string())),
  needs: z.optional(z.array(z.string())),
  setup: z.custom(isFunction, 'expected a function'),
  reread: z.optional(z.custom(isFunction)),
  config: record,
  settings: z.optional(
    z.custom((value) => isPlainObject(value) || isSchema(value), 'expected an object'),
  ),
  locales: record,
  stages: record,
  state: initial,
  playerState: initial,
});

export interface CheckedPlugin {
  readonly plugin: Plugin;
  readonly name: string;
  readonly config: PluginConfig;
  readonly stages: StageTable;
  readonly outline: PluginOutline;
}

export function checkPlugin(plugin: Plugin): CheckedPlugin {
  const fail = (fault: string): Error =>
    new InvalidPluginError(`Plugin ${show(plugin?.name)} is not valid: ${fault}.`);
  const name = readName(check(schema, plugin, fail).name, "A plugin's name");
  const config = readConfig(plugin.config ?? {}, 'plugin', name);
  const defaults = Object.entries(defaultConfig(name)).map(([key, value]) => [
    key,
    overlaid(config, key as keyof Config, value as Config[keyof Config]),
  ]);
  const outline = {
    id: idOf(name),
    name,
    defaults: Object.fromEntries(defaults) as Config,
    settings: settingsSchema(plugin.settings),
    locales: plugin.locales ?? {},
  };
  return { plugin, name, config, outline, stages: new StageTable(name, plugin.stages) };
}

/**
 * Returns the facts needed to check a plugin's files, without loading the plugin. Throws if the
 * plugin is not valid.
 */
export function outlineOf(plugin: Plugin): PluginOutline {
  return checkPlugin(plugin).outline;
}
