import { actions, param, type Param } from '@arenakit/actions';
import {
  fileParam,
  localesOf,
  readData,
  valueOrThrow,
  type FileOptions,
  type Messages,
  type ReadResult,
  type Rule,
} from '@arenakit/actions/internal';
import { commands } from '@arenakit/commands';
import type { Plugin } from '@arenakit/core';
import { mobs } from './standard/entities/mob-plans.js';
import { standard } from './standard/library.js';
import { regions, type Box } from './standard/regions.js';

/** A checked file of rules that belong to no game. */
export interface StandaloneRules {
  readonly name: string;
  readonly regions: Readonly<Record<string, Box>>;
  readonly messages: Messages;
  readonly rules: readonly Rule[];
}

export const rulesFormat = (): Param<unknown, StandaloneRules> =>
  param.section({
    format: fileParam.format(),
    name: fileParam.title().default('Rules').describe('The name of its plugin.'),
    regions: regions(),
    messages: fileParam.messages(),
    mobs: mobs(),
    rules: param.list(fileParam.rule()),
  });

/** Checks the plain data of standalone rules, and returns it with every problem that was found. */
export const readRules = (data: unknown, options?: FileOptions): ReadResult<StandaloneRules> =>
  readData(rulesFormat(), data, { ...options, libraries: [standard()] });

/**
 * Creates a plugin from the plain data of standalone rules, which listen to the whole server.
 * Throws an `InvalidRulesError` that lists every error in the data.
 *
 * @example
 * ```ts
 * import { rulesPlugin } from 'arenakit/blueprint';
 *
 * export default rulesPlugin({
 *   name: 'Welcome',
 *   rules: [{ when: 'connect', do: { title: '<gold>Welcome, {{player}}!' } }],
 * });
 * ```
 */
export const rulesPlugin = (data: unknown): Plugin => pluginOfRules(readRules(data));

export function pluginOfRules(reading: ReadResult<StandaloneRules>): Plugin {
  const file = valueOrThrow(reading);
  const { locales, defaultLocale } = localesOf(file.messages);
  return {
    name: file.name,
    locales,
    config: { defaultLocale },
    setup(mg) {
      // This plugin is not a game, so it needs no commands for joining one.
      mg.use(commands).remove();
      mg.use(actions).open(reading).start(file.rules);
    },
  };
}
