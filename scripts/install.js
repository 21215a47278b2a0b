// Installs the dependencies when they are missing or stale, so that a fresh clone needs one command.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './workspaces.js';

const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  console.error('Installing dependencies...');
  // To standard error, so that a command's own output is the same on its first run.
  execSync('npm ci --include=dev --loglevel=error', { cwd: root, stdio: ['ignore', 2, 2] });
}
