import { codeOf } from '@arenakit/base';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { comment } from '../config/template.js';
import { readText } from '../reading/disk.js';
import { FileReport, ProblemReport, type Problem } from '../reading/report.js';
import { inline } from '../yaml/edit.js';
import { readWithSchema } from '../yaml/read.js';
import { choicesOf, inWords, shapeOf } from '../yaml/shape.js';
import { parseYaml } from '../yaml/tree.js';
import { messageWithoutSecrets } from './secrets.js';
import {
  isList,
  SETTING_ENTRIES,
  variableOf,
  type GivenSettings,
  type ServerSetting,
  type ServerSettings,
} from './settings.js';
import { settingsInEnvironment } from './text-values.js';

const SERVER_FILE = 'server.yml';

const HEADER =
  'The settings of this server. To change one, remove the # before its key, and restart the ' +
  'server. A flag such as --max-players wins over a variable such as ARENAKIT_MAX_PLAYERS, and ' +
  'both win over this file. Paths start in the folder where you start the server.';

const SCHEMA = z.strictObject(
  Object.fromEntries(SETTING_ENTRIES.map(([key, { schema }]) => [key, z.optional(schema)])),
);

function linesOf(key: string, setting: ServerSetting): string[] {
  const shape = shapeOf(setting.schema);
  const sentences = [setting.about];
  if (choicesOf(shape) || shape.type === 'boolean') sentences.push(`Use ${inWords([shape])}.`);
  if (setting.secret) sentences.push(`Keep it private. It can also be in $${variableOf(key)}.`);
  const value = inline(isList(setting) ? [] : setting.default);
  return [...comment(sentences.join(' '), ''), `#${key}: ${value}`.trimEnd()];
}

/** Writes `server.yml` unless it exists. Only its owner can read it, because it can hold secrets. */
export async function writeServerFile(dataFolder: string): Promise<void> {
  const blocks = [comment(HEADER, ''), ...SETTING_ENTRIES.map((entry) => linesOf(...entry))];
  const text = `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
  try {
    await writeFile(join(dataFolder, SERVER_FILE), text, { flag: 'wx', mode: 0o600 });
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
}

/** Returns the settings in the report's file, or undefined if the file has an error. */
export async function readServerFile(report: FileReport): Promise<GivenSettings | undefined> {
  const text = await readText(report);
  if (text === undefined) return undefined;
  const found = new FileReport(report.file);
  const tree = parseYaml(text, found);
  const result = tree && readWithSchema(tree, SCHEMA, found);
  for (const problem of found.problems) {
    const message = messageWithoutSecrets(problem, text);
    if (problem.severity === 'error') report.error(problem.line, message);
    else report.warn(problem.line, message);
  }
  return report.failed ? undefined : result?.value;
}

/**
 * Combines the flags, the environment, `server.yml` and the defaults. The first of them that has a
 * setting wins. Throws if one of them has an error, because a server must not start with fewer
 * protections than its owner asked for.
 */
export async function loadServerSettings(
  dataFolder: string,
  flags: GivenSettings,
  environment: NodeJS.ProcessEnv,
): Promise<{ settings: ServerSettings; warnings: Problem[] }> {
  const report = new ProblemReport();
  for (const name of ['server.yaml', 'server.yml.txt', 'server.properties']) {
    const stray = report.on(join(dataFolder, name));
    if (existsSync(stray.file)) stray.warn(undefined, `This is not read. Use ${SERVER_FILE}.`);
  }
  const file = report.on(join(dataFolder, SERVER_FILE));
  const inFile = existsSync(file.file) ? await readServerFile(file) : {};
  report.throwIfFailed();

  const given: Record<string, unknown> = {
    ...inFile,
    ...settingsInEnvironment(environment),
    ...flags,
  };
  const entries = SETTING_ENTRIES.map(([key, setting]) => {
    const value = given[key] ?? setting.default;
    return [key, setting.secret && value === '' ? undefined : value] as const;
  });
  const settings = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  return { settings: settings as ServerSettings, warnings: report.warnings };
}
