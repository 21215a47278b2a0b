import {
  actions,
  param,
  readData,
  type Messages,
  type Param,
  type Reading,
  type ReadOptions,
  type Rule,
} from '@arenakit/actions';
import { localesOf, valueOf } from '@arenakit/actions/internal';
import { commands } from '@arenakit/commands';
import type { Plugin } from '@arenakit/core';
import { standard } from './standard/library.js';
import { regions, type Box } from './standard/regions.js';

/** `host` and `checkName` say what exists in the game, and `locate` where a path is in the file. */
export type FileOptions = Pick<ReadOptions, 'host' | 'checkName' | 'locate'>;

/** Rules that belong to no game, as they were understood. */
export interface StandaloneRules {
  readonly name: string;
  readonly regions: Readonly<Record<string, Box>>;
  readonly messages: Messages;
  readonly rules: readonly Rule[];
}

export const messages = (): Param<Messages> =>
  param.messages().default({}).describe('By key, or by language and then by key.');

export const rulesFormat = (): Param<unknown, StandaloneRules> =>
  param.section({
    name: param.title().default('Rules').describe('The name of its plugin.'),
    regions: regions(),
    messages: messages(),
    rules: param.list(param.rule()),
  });

/** Checks plain data, and gives every fault in it. */
export const readRules = (data: unknown, options?: FileOptions): Reading<StandaloneRules> =>
  readData(rulesFormat(), data, { ...options, libraries: [standard()] });

/** A plugin whose rules hear the whole server. Throws an `InvalidRulesError` with every error. */
export function rulesPlugin(data: unknown, options?: FileOptions): Plugin {
  const reading = readRules(data, options);
  const file = valueOf(reading);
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
