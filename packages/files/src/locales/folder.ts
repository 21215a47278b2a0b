import { extname, join } from 'node:path';
import { isFolder, readFolder } from '../reading/disk.js';
import type { ProblemReport } from '../reading/report.js';
import { countryCodeAdvice, localeOfFile, localeOfName } from './file-name.js';
import { FORMATS } from './formats.js';

/** The limit on folders inside a language's folder. It also ends a loop of links. */
const DEEPEST_FOLDER = 3;

export interface LocaleFile {
  readonly locale: string;
  readonly path: string;
}

const hasFormat = (name: string): boolean => FORMATS.has(extname(name).toLowerCase());

async function filesInside(
  folder: string,
  depth: number,
  report: ProblemReport,
): Promise<string[]> {
  const files: string[] = [];
  for (const name of await readFolder(report.on(folder))) {
    const path = join(folder, name);
    if (!isFolder(path)) {
      if (hasFormat(name)) files.push(path);
    } else if (depth > 0) {
      files.push(...(await filesInside(path, depth - 1, report)));
    } else {
      report.on(path).warn(undefined, 'This is left out, because it is too many folders deep.');
    }
  }
  return files;
}

/** Lists the files that are named after a locale, or are in a folder that is named after one. */
export async function listLocaleFiles(
  folder: string,
  report: ProblemReport,
): Promise<LocaleFile[]> {
  const files: LocaleFile[] = [];
  for (const name of await readFolder(report.on(folder))) {
    const path = join(folder, name);
    const file = report.on(path);
    const locale = isFolder(path) ? localeOfName(name) : localeOfFile(name);
    if (locale !== undefined) {
      const advice = countryCodeAdvice(locale);
      if (advice) file.warn(undefined, advice);
      const paths = isFolder(path) ? await filesInside(path, DEEPEST_FOLDER, report) : [path];
      files.push(...paths.map((one) => ({ locale, path: one })));
    } else if (isFolder(path)) {
      file.warn(undefined, 'This folder is left out. Name it after its locale, as de or pt-BR.');
    } else if (hasFormat(name.replace(/\.txt$/i, ''))) {
      file.warn(undefined, 'This is left out. Name it after its locale, as de.yml or pt-BR.json.');
    }
  }
  return files;
}
