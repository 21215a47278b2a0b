import { messageOf, show } from '@arenakit/base';
import type { Locales } from '@arenakit/core';
import { parse } from '@arenakit/text';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readFolder, readText } from '../reading/disk.js';
import {
  printWarning,
  ProblemReport,
  type FileReport,
  type LoadOptions,
} from '../reading/report.js';
import { localeOfFile } from './file-name.js';
import { FORMATS } from './formats.js';
import type { MessageEntry } from './message-entry.js';

export interface Message extends MessageEntry {
  readonly file: string;
}

/** The messages of one locale, by their keys in lower case. */
export type Messages = Map<string, Message>;

/** Matches an old colour code. After a letter, `&` is more likely to mean "and", as in R&D. */
export const LEGACY_CODE = /§[\da-fk-or]|(?<![\p{L}\d])&(?:[\da-fk-or]|#[\da-f]{6})/iu;

function checkMarkup(lines: readonly MessageEntry[], report: FileReport): void {
  for (const { key, markup, line } of lines) {
    try {
      parse(markup);
    } catch (error) {
      report.error(line, `${show(key)}: ${messageOf(error)}`);
    }
  }
}

/** Adds the messages of the report's file. If two messages have the same key, the last one wins. */
export async function readLocaleFile(
  report: FileReport,
  messages: Messages = new Map(),
): Promise<Messages> {
  const { file } = report;
  const text = await readText(report);
  const format = FORMATS.get(extname(file).toLowerCase());
  if (!format) report.error(undefined, `A locale file ends in ${[...FORMATS.keys()].join(', ')}.`);
  const lines = text === undefined ? [] : (format?.(text, report) ?? []);
  checkMarkup(lines, report);
  for (const line of lines) {
    const earlier = messages.get(line.key.toLowerCase());
    if (earlier) {
      const where = `line ${earlier.line}${earlier.file === file ? '' : ` of ${earlier.file}`}`;
      report.warn(line.line, `${show(line.key)} is on ${where} too. This one counts.`);
    }
    messages.set(line.key.toLowerCase(), { ...line, file });
  }
  return messages;
}

/** Warns once for each file that has old colour codes, because markup shows them as plain text. */
export function warnOfLegacyCodes(locales: Iterable<Messages>, report: ProblemReport): void {
  const warned = new Set<string>();
  for (const { markup, file, line } of [...locales].flatMap((messages) => [...messages.values()])) {
    const code = LEGACY_CODE.exec(markup)?.[0];
    if (code === undefined || warned.has(file)) continue;
    warned.add(file);
    report.on(file).warn(line, `${show(code)} is shown as it is. Colours are tags, such as <red>.`);
  }
}

/** Returns the messages of each locale. Several files may add to the same locale. */
export async function readLocaleFolder(
  folder: string,
  report: ProblemReport,
): Promise<Map<string, Messages>> {
  const locales = new Map<string, Messages>();
  for (const name of await readFolder(report.on(folder))) {
    const file = report.on(join(folder, name));
    const locale = localeOfFile(name);
    if (locale !== undefined) {
      locales.set(locale, await readLocaleFile(file, locales.get(locale)));
    } else if (FORMATS.has(extname(name.replace(/\.txt$/i, '')).toLowerCase())) {
      file.warn(undefined, 'This is left out. Name it after its locale, as de.yml or pt-BR.json.');
    }
  }
  return locales;
}

export function catalogueOf(messages: Messages): Record<string, string> {
  return Object.fromEntries(Array.from(messages.values(), ({ key, markup }) => [key, markup]));
}

export function localesOf(locales: ReadonlyMap<string, Messages>): Locales {
  return Object.fromEntries(
    Array.from(locales, ([code, messages]) => [code, catalogueOf(messages)]),
  );
}

/**
 * Reads a folder of JSON, YAML, `.properties` and MGLib `.csv` files, each named after its locale,
 * for a plugin's `locales`. Rejects with an `InvalidFileError` that lists every error.
 *
 * @example
 * ```ts
 * import { definePlugin } from 'arenakit';
 * import { loadLocales } from 'arenakit/files';
 *
 * export default definePlugin({ name: 'Tag', locales: await loadLocales('locales'), setup() {} });
 * ```
 */
export async function loadLocales(
  folder: string | URL,
  { onWarning = printWarning }: LoadOptions = {},
): Promise<Locales> {
  const report = new ProblemReport();
  const locales = await readLocaleFolder(
    folder instanceof URL ? fileURLToPath(folder) : folder,
    report,
  );
  warnOfLegacyCodes(locales.values(), report);
  for (const warning of report.warnings) onWarning(warning);
  report.throwIfFailed();
  return localesOf(locales);
}
