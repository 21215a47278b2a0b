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
import { standard } from './standard/library.js';
import { regions, type Box } from './standard/regions.js';

/** Rules that belong to no game, as they were understood. */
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
    rules: param.list(fileParam.rule()),
  });

/** Checks plain data, and gives every fault in it. */
export const readRules = (data: unknown, options?: FileOptions): ReadResult<StandaloneRules> =>
  readData(rulesFormat(), data, { ...options, libraries: [standard()] });

/** A plugin whose rules hear the whole server. Throws an `InvalidRulesError` with every error. */
export const rulesPlugin = (data: unknown): Plugin => pluginOfRules(readRules(data));

export function pluginOfRules(reading: ReadResult<StandaloneRules>): Plugin {
  const file = valueOrThrow(reading);
  const { locales, defaultLocale } = localesOf(file.messages);
  return {
    name: file.name,
    locales,
    config: { defaultLocale },
    setup(mg) {
      // It is no game, so there is nothing to join.
      mg.use(commands).remove();
      mg.use(actions).open(reading).start(file.rules);
    },
  };
}
