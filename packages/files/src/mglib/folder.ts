import { join } from 'node:path';
import { readLocaleFolder, type Messages } from '../locales/load.js';
import { readFolder } from '../reading/disk.js';
import { InvalidFileError, ProblemReport, type Problem } from '../reading/report.js';
import { readArenas, type MglibArena } from './arenas.js';
import { readLobbies, type MglibSign } from './lobbies.js';
import { convertMessages } from './messages.js';

/** What an MGLib plugin's folder holds. */
export interface MglibFolder {
  readonly arenas: readonly MglibArena[];
  readonly signs: readonly MglibSign[];
  /** Markup by key, by locale. */
  readonly locales: ReadonlyMap<string, Readonly<Record<string, string>>>;
  /** The files and folders in it that mean nothing to arenakit. */
  readonly others: readonly string[];
  /** Each error stands for an arena, a sign or a locale that is left out. */
  readonly problems: readonly Problem[];
}

/** Rejects with an `InvalidFileError` if it is no such folder, or its YAML cannot be read at all. */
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
