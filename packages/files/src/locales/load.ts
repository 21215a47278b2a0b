import { messageOf, show } from '@arenakit/base';
import type { Locales } from '@arenakit/core';
import { parse } from '@arenakit/text';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readText } from '../reading/disk.js';
import { FileReport, printWarning, ProblemReport, type LoadOptions } from '../reading/report.js';
import { blankBrokenEntries } from '../yaml/broken-entries.js';
import { listLocaleFiles } from './folder.js';
import { FORMATS } from './formats.js';
import { linesOf, type MessageEntry, type Messages } from './message-entry.js';
import { OldSyntax } from './old-syntax.js';

/**
 * How to report a message that cannot be read. A check reports an error. A loader warns, so that
 * the other messages are still used.
 */
type OnBadMessage = 'error' | 'warn';

/** Returns the good messages in a text. Returns undefined if the text cannot be read at all. */
export function readMessages(
  text: string,
  report: FileReport,
  onBadMessage: OnBadMessage,
): MessageEntry[] | undefined {
  const extension = extname(report.file).toLowerCase();
  const format = FORMATS.get(extension);
  if (!format) {
    return report.error(undefined, `A locale file ends in ${[...FORMATS.keys()].join(', ')}.`);
  }
  let found = new FileReport(report.file);
  let entries = format(text, found);
  if (!entries && onBadMessage === 'warn' && /^\.ya?ml$/.test(extension)) {
    const retry = new FileReport(report.file);
    entries = format(blankBrokenEntries(text, retry), retry);
    if (entries) found = retry;
  }
  const reportBad = (line: number | undefined, message: string): void => {
    if (entries && onBadMessage === 'warn')
      report.warn(line, `${message} The message is left out.`);
    else report.error(line, message);
  };
  for (const { severity, line, message } of found.problems) {
    if (severity === 'error') reportBad(line, message);
    else report.warn(line, message);
  }
  return entries?.filter((entry) => {
    if (linesOf(entry).some((line) => found.hasErrorOn(line))) return false;
    try {
      parse(entry.markup);
      return true;
    } catch (error) {
      reportBad(entry.line, `${show(entry.key)}: ${messageOf(error)}`);
      return false;
    }
  });
}

/** Adds the messages of the report's file. If two messages have the same key, the last one wins. */
export async function readLocaleFile(
  report: FileReport,
  messages: Messages = new Map(),
  onBadMessage: OnBadMessage = 'error',
): Promise<Messages> {
  const { file } = report;
  const text = await readText(report);
  const entries = text === undefined ? [] : readMessages(text, report, onBadMessage);
  for (const entry of entries ?? []) {
    const earlier = messages.get(entry.key.toLowerCase());
    if (earlier) {
      const where = `line ${earlier.line}${earlier.file === file ? '' : ` of ${earlier.file}`}`;
      report.warn(entry.line, `${show(entry.key)} is on ${where} too. This one counts.`);
    }
    messages.set(entry.key.toLowerCase(), { ...entry, file });
  }
  return messages;
}

/**
 * Returns the messages of each locale. Several files may add to the same locale. For a loader, a
 * file that cannot be read is only a warning, unless no other file can be read either.
 */
export async function readLocaleFolder(
  folder: string,
  report: ProblemReport,
  onBadMessage: OnBadMessage = 'error',
): Promise<Map<string, Messages>> {
  const locales = new Map<string, Messages>();
  const files: FileReport[] = [];
  for (const { locale, path } of await listLocaleFiles(folder, report)) {
    const file = report.on(path);
    files.push(file);
    const messages = await readLocaleFile(file, locales.get(locale), onBadMessage);
    if (onBadMessage === 'error' || !file.failed) locales.set(locale, messages);
  }
  if (onBadMessage === 'warn' && locales.size > 0) {
    for (const file of files) file.turnErrorsIntoWarnings('The whole file is left out.');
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
 * Reads a folder of JSON, YAML, `.properties` and MGLib `.csv` files for a plugin's `locales`. Each
 * file, or its folder, is named after its locale. A bad message or file is left out with a warning.
 * If no file can be read, it rejects with an `InvalidFileError` that lists every error.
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
    'warn',
  );
  new OldSyntax().warn(locales.values(), report);
  for (const warning of report.warnings) onWarning(warning);
  report.throwIfFailed();
  return localesOf(locales);
}
