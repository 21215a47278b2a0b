// Runs every static check through turbo, which skips the workspaces that have not changed.
import { spawnSync } from 'node:child_process';
import { root } from './workspaces.js';

const tasks = 'check:format check:lint check:types check:imports check:docs check:bench';
const { status } = spawnSync(`turbo run ${tasks} --continue --concurrency=100%`, {
  cwd: root,
  shell: true,
  stdio: 'inherit',
  env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
});
process.exit(status ?? 1);
