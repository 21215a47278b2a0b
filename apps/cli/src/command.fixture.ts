import { execFile } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inject } from 'vitest';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

if (!inject('packageIsBuilt')) {
  throw new Error('Add this test file to USING_THE_BUILD in apps/cli/src/build.fixture.ts.');
}

/** These save a fifth of the CPU time of a process that only lives for a few seconds. */
const NODE_FLAGS = ['--no-opt', '--min-semi-space-size=16'];

/** Starts `arenakit` from its source, as `npm start` does. */
export const FROM_SOURCE = {
  cwd: ROOT,
  args: [...NODE_FLAGS, '--import', 'tsx', 'apps/cli/src/main.ts'],
};

/**
 * Starts the built `arenakit`, which takes a third of the time. It runs outside the checkout, because
 * the checkout's tsconfig would give a plugin the source as a second SDK.
 */
export const COMMAND = { cwd: tmpdir(), args: [...NODE_FLAGS, join(ROOT, 'dist/cli/main.js')] };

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
