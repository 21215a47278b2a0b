import { clauseOf, codeOf } from '@arenakit/base';
import { randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import { mkdir, open, readdir, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { decodeText } from './decode.js';
import type { FileReport } from './report.js';

const LARGEST_MIB = 2;

/** False also where it cannot be reached, which reading it will then explain. */
export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function cannotRead(error: unknown, report: FileReport): undefined {
  const missing = codeOf(error) === 'ENOENT';
  const why = missing
    ? 'There is no such file or folder'
    : `It cannot be read (${clauseOf(error)})`;
  return report.error(undefined, `${why}.`);
}

/** The text of the report's file, in whatever encoding. Undefined once an error is reported. */
export async function readText(report: FileReport): Promise<string | undefined> {
  try {
    const found = await stat(report.file);
    if (!found.isFile()) return report.error(undefined, 'This is not a file.');
    if (found.size > LARGEST_MIB * 2 ** 20) {
      return report.error(undefined, `This file is larger than the limit of ${LARGEST_MIB} MiB.`);
    }
    return decodeText(await readFile(report.file), report);
  } catch (error) {
    return cannotRead(error, report);
  }
}

/** The names in the report's folder, in order, without the hidden files of systems and editors. */
export async function readFolder(report: FileReport): Promise<string[]> {
  const names = await readdir(report.file).catch((error: unknown) => cannotRead(error, report));
  return (names ?? []).filter((name) => !/^[.~]/.test(name)).sort();
}

/** Whenever the machine stops, the file is whole. A link stays a link, and permissions stay. */
export async function writeText(path: string, text: string): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(() => undefined);
  const temporary = `${target}.${randomUUID()}.tmp`;
  await mkdir(dirname(target), { recursive: true });
  try {
    const file = await open(temporary, 'wx', old?.mode);
    try {
      await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } finally {
    await rm(temporary, { force: true });
  }
}
