import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { temporaryFolder, type AtEnd } from './temporary-folder.fixture.js';

export const SHARED = fileURLToPath(new URL('../../../../shared/fixtures', import.meta.url));
export const NO_SHARED = [!existsSync(SHARED), '../shared/fixtures is not here'] as const;

/** A temporary folder with these files, by relative path. */
export function folderWith(files: Record<string, string | Uint8Array> = {}, atEnd?: AtEnd): string {
  const folder = temporaryFolder(atEnd);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const fileWith = (name: string, content: string | Uint8Array): string =>
  join(folderWith({ [name]: content }), name);

export const briefly = (problems): string[] =>
  problems.map(({ severity, line, message }) => `${severity} ${line ?? '-'} ${message}`);
