import { join } from 'node:path';
import { readLocaleFolder } from '../locales/load.js';
import type { Messages } from '../locales/message-entry.js';
import { readFolder } from '../reading/disk.js';
import { InvalidFileError, ProblemReport, type Problem } from '../reading/report.js';
import { readArenas, type MglibArena } from './arenas.js';
import { readLobbies, type MglibSign } from './lobbies.js';
import { convertMessages } from './messages.js';

/** The contents of an MGLib plugin's folder. */
export interface MglibFolder {
  readonly arenas: readonly MglibArena[];
  readonly signs: readonly MglibSign[];
  /** The messages as markup, by locale and then by key. */
  readonly locales: ReadonlyMap<string, Readonly<Record<string, string>>>;
  /** The files and folders that arenakit does not read. */
  readonly others: readonly string[];
  /** Each error means that an arena, a sign or a locale was left out. */
  readonly problems: readonly Problem[];
}

/**
 * Reads an MGLib plugin's folder. Rejects with an `InvalidFileError` if the folder is not one, or
 * if its YAML cannot be read at all.
 */
export async function readMglibFolder(folder: string): Promise<MglibFolder> {
  const report = new ProblemReport();
  const names = await readFolder(report.on(folder));
  const known = ['arenas.yml', 'lobbies.yml', 'locales'];
  const [arenaFile, signFile, localeFolder] = known.map((wanted) => {
    const name = names.find((other) => other.toLowerCase() === wanted);
    return name && join(folder, name);
  });
  report.throwIfFailed();
  if (!arenaFile && !signFile && !localeFolder) {
    const message = `This is not an MGLib plugin's folder: it has none of ${known.join(', ')}.`;
    throw new InvalidFileError([{ severity: 'error', file: folder, message }]);
  }
  const arenas = arenaFile ? await readArenas(report.on(arenaFile)) : [];
  const signs = signFile ? await readLobbies(report.on(signFile)) : [];
  if (!arenas || !signs) throw new InvalidFileError(report.errors);

  const read = localeFolder ? await readLocaleFolder(localeFolder, report) : [];
  const hasNoErrors = (messages: Messages): boolean =>
    messages.size > 0 && [...messages.values()].every(({ file }) => !report.on(file).failed);
  const locales = [...read].filter(([, messages]) => hasNoErrors(messages));
  return {
    arenas,
    signs,
    locales: new Map(locales.map(([code, messages]) => [code, convertMessages(messages)])),
    others: names.filter((name) => !known.includes(name.toLowerCase())),
    problems: report.problems,
  };
}
