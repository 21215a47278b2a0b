import { clauseOf, codeOf } from '@arenakit/base';
import { randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import { mkdir, open, readdir, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { decodeText } from './decode.js';
import type { FileReport } from './report.js';

const LARGEST_MIB = 2;

/** Also returns false if the path cannot be reached. Reading the path then reports the reason. */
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

/**
 * Reads the report's file in any supported encoding. Returns undefined after reporting an error.
 */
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

/** Returns the sorted names in the report's folder, without hidden files and editors' files. */
export async function readFolder(report: FileReport): Promise<string[]> {
  const names = await readdir(report.file).catch((error: unknown) => cannotRead(error, report));
  return (names ?? []).filter((name) => !/^[.~]/.test(name)).sort();
}

/**
 * Writes a file atomically, so that it is complete even if the machine stops. A link stays a link,
 * and the file keeps its permissions.
 */
export async function writeText(path: string, text: string | Buffer): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(() => undefined);
  const temporary = `${target}.${randomUUID()}.tmp`;
  await mkdir(dirname(target), { recursive: true });
  try {
    const file = await open(temporary, 'wx', old?.mode);
    try {
      // The mode that `open` gets is reduced by the process's umask.
      if (old) await file.chmod(old.mode).catch(() => undefined);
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
