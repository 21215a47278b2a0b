import { normalizeName } from '@arenakit/actions/internal';
import { show } from '@arenakit/base';
import { InvalidArgumentError, type Host, type Plugin } from '@arenakit/core';
import { outlineOf } from '@arenakit/core/internal';
import { assertKnownItem } from '@arenakit/headless/internal';
import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { isFolder, readFolder } from '../reading/disk.js';
import { FileReport, ProblemReport, type Problem } from '../reading/report.js';
import type { Entry, Node } from '../yaml/node.js';
import { readTree } from '../yaml/read.js';
import {
  CHECKERS,
  MAP_CHECKER,
  type CheckContext,
  type FileChecker,
  type FileKind,
  type KindHints,
} from './kinds.js';
import { isFoundAsMap, resemblesMap } from './map.js';

/** The options of `checkPath`. */
export interface CheckOptions {
  /**
   * The kind of file. By default it is detected from the file's name, and then from its content.
   */
  readonly kind?: FileKind | undefined;
  /** The host that must have the items in rules. By default, they must be Java Edition's. */
  readonly host?: Pick<Host, 'checkItem'> | undefined;
  /** The plugin that the files belong to. With it, settings and message keys are checked too. */
  readonly plugin?: Plugin | undefined;
  /** If true, old colour codes and placeholders in the files are converted before the check. */
  readonly fix?: boolean | undefined;
}

/**
 * The result for one file, or for one folder of locales. `arenakit check --json` prints a list of
 * these results.
 */
export interface CheckResult {
  readonly path: string;
  /** Absent if the kind could not be detected. */
  readonly kind?: FileKind;
  /** False if any problem is an error. */
  readonly ok: boolean;
  readonly problems: readonly Problem[];
  /** The data that was read. It is absent if there is an error. */
  readonly value?: unknown;
  /** The files that the option `fix` has changed. It is absent if there are none. */
  readonly fixed?: readonly string[];
}

export const FILE_KINDS: readonly string[] = CHECKERS.map(({ name }) => name);

/**
 * This depth reaches `plugins/<name>/locales` in a server's folder. It also ends a loop of links.
 */
const DEEPEST_FOLDER = 4;

const STRUCTURED = /\.(ya?ml|json)$/i;

const entriesOf = (node: Node | undefined): readonly Entry[] =>
  node?.kind === 'map' ? node.entries : [];

async function hintsOf(path: string, name: string): Promise<KindHints> {
  // Problems are ignored here, because the checker for the file's kind reports them later.
  const ignored = new FileReport(path);
  if (isFolder(path)) return { name, keys: await readFolder(ignored), innerKeys: [] };
  const entries = STRUCTURED.test(name) ? entriesOf(await readTree(ignored)) : [];
  const inner = entries.flatMap(({ value }) => entriesOf(value));
  return {
    name,
    keys: entries.map(({ key }) => normalizeName(key)),
    innerKeys: inner.map(({ key }) => normalizeName(key)),
  };
}

async function kindOf(path: string, guess: boolean): Promise<FileChecker | undefined> {
  if (isFoundAsMap(path)) return MAP_CHECKER;
  const name = basename(resolve(path));
  const folder = isFolder(path);
  const kinds = CHECKERS.filter((kind) => (kind.isFolder ?? false) === folder);
  const named = kinds.find((kind) => kind.named?.test(name));
  if (named || !guess) return named;
  if (await resemblesMap(path)) return MAP_CHECKER;
  const hints = await hintsOf(path, name);
  return kinds.find((kind) => kind.resembles?.(hints));
}

async function checkAs(
  kind: FileChecker,
  path: string,
  context: CheckContext,
): Promise<CheckResult> {
  const report = new ProblemReport();
  const fixed = context.fix && kind.fix ? await kind.fix(path, report, context) : [];
  const value = await kind.read(path, report, context);
  const ok = report.errors.length === 0;
  return {
    path,
    kind: kind.name,
    ok,
    problems: report.problems,
    ...(ok && { value }),
    ...(fixed.length > 0 && { fixed }),
  };
}

async function checkInside(
  folder: string,
  depth: number,
  context: CheckContext,
): Promise<CheckResult[]> {
  const names = await readFolder(new FileReport(folder));
  const isMglib = names.some((name) => /^(arenas|lobbies)\.yml$/i.test(name));
  // MGLib's messages must keep their codes, because the import converts them.
  const fix = context.fix && !isMglib;
  const results: CheckResult[] = [];
  for (const name of names.filter((other) => other !== 'node_modules')) {
    const path = join(folder, name);
    const kind = await kindOf(path, false);
    // A config.yml beside MGLib's files belongs to the old plugin, and has different keys.
    if (kind && !(isMglib && kind.name === 'config'))
      results.push(await checkAs(kind, path, { ...context, fix }));
    else if (isFolder(path) && depth > 1)
      results.push(...(await checkInside(path, depth - 1, context)));
  }
  return results;
}

/**
 * Checks a file or a folder of locales. In any other folder, it checks every file that the SDK
 * would read.
 *
 * @example
 * ```ts
 * import { checkPath } from 'arenakit/files';
 *
 * for (const { problems } of await checkPath('arenakit-data')) {
 *   for (const { file, message } of problems) console.log(`${file}: ${message}`);
 * }
 * ```
 */
export async function checkPath(path: string, options: CheckOptions = {}): Promise<CheckResult[]> {
  const context = {
    plugin: options.plugin && outlineOf(options.plugin),
    host: options.host ?? { checkItem: assertKnownItem },
    fix: options.fix ?? false,
  };
  const asked = CHECKERS.find(({ name }) => name === options.kind);
  if (options.kind !== undefined && !asked) {
    throw new InvalidArgumentError(`${show(options.kind)} is not one of ${FILE_KINDS.join(', ')}.`);
  }
  const failure = (message: string): CheckResult[] => [
    { path, ok: false, problems: [{ severity: 'error', file: path, message }] },
  ];
  if (!existsSync(path)) return failure('There is no such file or folder.');
  const kind = asked ?? (await kindOf(path, true));
  if (kind) return [await checkAs(kind, path, context)];
  if (!isFolder(path)) {
    // A syntax error may be the reason why the kind could not be detected.
    const unread = new FileReport(path);
    if (STRUCTURED.test(path)) await readTree(unread);
    if (unread.failed) return [{ path, ok: false, problems: unread.problems }];
    return failure(
      `Its name does not say what it is. Use --as with one of ${FILE_KINDS.join(', ')}.`,
    );
  }
  const results = await checkInside(path, DEEPEST_FOLDER, context);
  return results.length > 0 ? results : failure('This folder has nothing that arenakit reads.');
}
