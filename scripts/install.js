// Installs the dependencies if they are missing or older than the lock file, so that a fresh clone
// needs only one command.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './workspaces.js';

const modifiedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modifiedAt('node_modules/.package-lock.json') < modifiedAt('package-lock.json')) {
  console.error('Installing dependencies...');
  // npm prints to standard error here, so that a command's own output is the same on its first run.
  execSync('npm ci --include=dev --loglevel=error', { cwd: root, stdio: ['ignore', 2, 2] });
}

// The source cannot run without the generated tables. This import needs the dependencies.
await import('./game-data.js');
