// Installs the dependencies when they are missing or stale, so that a fresh clone needs one command.
import { execSync } from 'node:child_process';
import { installIsCurrent } from './freshness.js';
import { root } from './workspaces.js';

if (!installIsCurrent()) {
  console.error('Installing dependencies...');
  // To standard error, so that a command's own output is the same on its first run.
  execSync('npm ci --include=dev --loglevel=error', { cwd: root, stdio: ['ignore', 2, 2] });
}
