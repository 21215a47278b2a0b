import { execFile } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildIsCurrent } from '../../../scripts/freshness.js';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** As `npm start` runs it. */
export const FROM_SOURCE = { cwd: ROOT, args: ['--import', 'tsx', 'apps/cli/src/main.ts'] };

/**
 * How Node starts `arenakit`. The build, which `npm test` renews, starts in a third of the time. It
 * runs outside the checkout, whose tsconfig would give a plugin the source as a second SDK.
 */
export const COMMAND = buildIsCurrent()
  ? { cwd: tmpdir(), args: [join(ROOT, 'dist/cli/main.js')] }
  : FROM_SOURCE;

/** Lets plugins in this folder import `arenakit`. */
export function installSdkIn(folder: string): string {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/arenakit'), 'junction');
  return folder;
}

export function arenakit(args: readonly string[], { cwd, args: start } = COMMAND) {
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, [...start, ...args], { cwd }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}
