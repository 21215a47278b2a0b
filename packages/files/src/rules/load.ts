import type { RuleProblem } from '@arenakit/actions';
import { isSection, normalizeName } from '@arenakit/actions/internal';
import { didYouMean, validate } from '@arenakit/base';
import type { Blueprint } from '@arenakit/blueprint';
import type { GameMap, Host, Json, Plugin } from '@arenakit/core';
import { eventsSchema } from '@arenakit/schedule/internal';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { colorCodeAdvice } from '../locales/color-codes.js';
import { checkName } from '../minecraft/known.js';
import {
  FileReport,
  InvalidFileError,
  printWarning,
  type LoadOptions,
  type Problem,
} from '../reading/report.js';
import type { Node } from '../yaml/node.js';
import { lineOf, plainOf } from '../yaml/plain.js';
import { readTree } from '../yaml/read.js';
import { scalarsIn } from '../yaml/scalars.js';
import { loadMapOfBlueprint } from './blueprint-map.js';
import { BLUEPRINT, RULE_FORMATS, type RuleFormat } from './formats.js';

/** The options of `loadPlugin` and `loadBlueprint`. */
export interface LoadPluginOptions extends LoadOptions {
  /**
   * If a host is given, an item that it does not have is an error. Without a host, such an item is
   * found when the plugin loads.
   */
  readonly host?: Pick<Host, 'checkItem'> | undefined;
}

/**
 * `absent` says how to treat a name that no plugin offers. A warning is useful only if no server
 * will report the name later.
 */
export function checkRules(
  tree: Node,
  format: RuleFormat,
  report: FileReport,
  host: LoadPluginOptions['host'],
  absent: 'warn' | 'ignore',
): unknown {
  const { value, problems } = format.read(plainOf(tree, report), { host, checkName });
  for (const { severity, path, message } of problems) {
    const line = lineOf(tree, path);
    if (severity === 'error') report.error(line, message);
    else if (severity === 'warning') report.warn(line, message);
    else if (absent === 'warn') report.warn(line, `${message} It is checked when one is.`);
  }
  if (format === BLUEPRINT && !report.failed) checkSchedule(value as Blueprint, tree, report);
  for (const { text, line } of scalarsIn(tree)) {
    const advice = colorCodeAdvice(text);
    if (advice) report.warn(line, advice);
  }
  return value;
}

/** A blueprint is read in add-ons too, where nothing can check a schedule or a time zone. */
function checkSchedule({ config }: Blueprint, tree: Node, report: FileReport): void {
  const { error } = validate(eventsSchema, config?.scheduledEvents ?? []);
  for (const { path, message } of error?.issues ?? []) {
    const at = ['config', 'scheduledEvents', ...path.map(String)];
    report.error(lineOf(tree, at), `${at.join('.')}: ${message}.`);
  }
}

/** Checks a file for `checkPath`, and returns the data that was read. */
export async function readRuleFile(
  report: FileReport,
  format: RuleFormat,
  host: LoadPluginOptions['host'],
): Promise<unknown> {
  const tree = await readTree(report);
  if (!tree) return undefined;
  const value = checkRules(tree, format, report, host, 'warn');
  await loadMapOfBlueprint(value, tree, report);
  return value;
}

const keysOf = (data: Json): string[] =>
  Object.keys(isSection(data) ? data : {}).map(normalizeName);

function formatOf(tree: Node, report: FileReport): RuleFormat | undefined {
  const keys = keysOf(plainOf(tree, report));
  const named = basename(report.file).toLowerCase().split('.').at(-2);
  const hint = keys
    .map((key) =>
      didYouMean(
        key,
        RULE_FORMATS.flatMap((one) => one.keys),
      ),
    )
    .find(Boolean);
  return (
    RULE_FORMATS.find(({ name }) => name === named) ??
    RULE_FORMATS.find((format) => format.keys.some((key) => keys.includes(key))) ??
    report.error(undefined, `This file has no "arena", "rules" or "skills".${hint ?? ''}`)
  );
}

async function readAndCheck(
  path: string | URL,
  { host, onWarning = printWarning }: LoadPluginOptions,
  known?: RuleFormat,
): Promise<{
  report: FileReport;
  tree: Node;
  format: RuleFormat;
  value: unknown;
  map: GameMap | undefined;
}> {
  const report = new FileReport(path instanceof URL ? fileURLToPath(path) : path);
  const tree = await readTree(report);
  const format = tree && (known ?? formatOf(tree, report));
  const value = tree && format && checkRules(tree, format, report, host, 'ignore');
  const map = tree && (await loadMapOfBlueprint(value, tree, report));
  const of = (severity: string): Problem[] =>
    report.problems.filter((one) => one.severity === severity);
  if (report.failed || !tree || !format) throw new InvalidFileError(of('error'));
  for (const warning of of('warning')) onWarning(warning);
  return { report, tree, format, value, map };
}

/**
 * Reads a blueprint file and returns its checked plain data, which `blueprintPlugin` accepts.
 * Rejects with an `InvalidFileError` that lists every error.
 *
 * @example
 * ```ts
 * import { blueprintPlugin } from 'arenakit/blueprint';
 * import { loadBlueprint } from 'arenakit/files';
 *
 * const blueprint = await loadBlueprint('sumo.blueprint.yml');
 * await engine.registerPlugin(blueprintPlugin({ ...blueprint, name: 'Wrestling' }));
 * ```
 */
export async function loadBlueprint(
  path: string | URL,
  options: LoadPluginOptions = {},
): Promise<Blueprint> {
  return (await readAndCheck(path, options, BLUEPRINT)).value as Blueprint;
}

export async function loadRuleFile(
  path: string | URL,
  options: LoadPluginOptions,
): Promise<{ kind: RuleFormat['name']; plugin: Plugin }> {
  const { report, tree, format, map } = await readAndCheck(path, options);
  const file = basename(report.file);
  const locate = (at: RuleProblem['path']): string => `${file}:${lineOf(tree, at) ?? 1}`;
  const data = plainOf(tree, report);
  // Rules without a name are named after their file, so that several such files can be loaded.
  const unnamed = format.name === 'rules' && isSection(data) && !keysOf(data).includes('name');
  const named = unnamed ? { ...data, name: file.replace(/(\.rules)?\.\w+$/i, '') } : data;
  const reread = (): Promise<Plugin> => loadPlugin(path, options);
  return { kind: format.name, plugin: { ...format.plugin(named, { locate }, map), reread } };
}

/**
 * Loads a blueprint, a file of standalone rules or a skill tree as a plugin. The plugin's log
 * messages name the lines of the file. Rejects with an `InvalidFileError` that lists every error.
 *
 * @example
 * ```ts
 * import { loadPlugin } from 'arenakit/files';
 *
 * export default await loadPlugin(new URL('sumo.blueprint.yml', import.meta.url));
 * ```
 */
export async function loadPlugin(
  path: string | URL,
  options: LoadPluginOptions = {},
): Promise<Plugin> {
  return (await loadRuleFile(path, options)).plugin;
}
