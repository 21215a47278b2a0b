import { InvalidArgumentError } from '@arenakit/core';
import { FileReport } from '../reading/report.js';
import type { Node } from '../yaml/node.js';
import { readWithSchema } from '../yaml/read.js';
import {
  isList,
  SETTING_ENTRIES,
  variableOf,
  type GivenSettings,
  type ServerSetting,
} from './settings.js';

/** Kubernetes sets `ARENAKIT_PORT` to such a text if it has a service with the name `arenakit`. */
const SERVICE_LINK = /^tcp:\/\//;

const scalarOf = (text: string): Node => ({ kind: 'scalar', line: 1, text, quoted: false });

/**
 * Reads a setting from a flag or a variable, with the same rules as in the file. A list has one
 * text for each item. Throws an error that says what was expected.
 */
export function parseSetting(setting: ServerSetting, texts: readonly string[]): unknown {
  const items = texts.map(scalarOf);
  const node: Node = isList(setting) || !items[0] ? { kind: 'list', line: 1, items } : items[0];
  const report = new FileReport('');
  const result = readWithSchema(node, setting.schema, report);
  if (result) return result.value;
  const problem = report.problems[0]?.message.replace(/^\d+: /, '');
  throw new InvalidArgumentError(problem && !setting.secret ? problem : 'This is not valid.');
}

/** Returns the settings in environment variables. An empty variable counts as not set. */
export function settingsInEnvironment(environment: NodeJS.ProcessEnv): GivenSettings {
  const entries = SETTING_ENTRIES.flatMap(([key, setting]) => {
    const text = environment[variableOf(key)]?.trim();
    if (!text || (/port$/i.test(key) && SERVICE_LINK.test(text))) return [];
    const texts = isList(setting) ? text.split(/\s*,\s*/).filter(Boolean) : [text];
    try {
      return [[key, parseSetting(setting, texts)] as const];
    } catch (error) {
      if (!(error instanceof InvalidArgumentError)) throw error;
      throw new InvalidArgumentError(`$${variableOf(key)}: ${error.message}`);
    }
  });
  return Object.fromEntries(entries);
}
