import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { root } from './workspaces.js';

/**
 * Runs tasks of turbo.json, and returns turbo's exit code. All output goes to standard error,
 * because `npm pack --json` and `npm run bench` keep standard output for their own results.
 */
export function runTurbo(args) {
  const turbo = createRequire(import.meta.url).resolve('turbo/bin/turbo');
  const { status } = spawnSync(process.execPath, [turbo, 'run', ...args], {
    cwd: root,
    stdio: ['ignore', 2, 2],
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1', TURBO_TELEMETRY_MESSAGE_DISABLED: '1' },
  });
  return status ?? 1;
}
