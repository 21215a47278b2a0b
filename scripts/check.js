// Runs every static check through turbo, which skips the workspaces that have not changed.
import { runTurbo } from './turbo.js';

const checks = ['format', 'lint', 'types', 'imports', 'docs', 'bench'];
const tasks = checks.map((name) => `check:${name}`);
process.exitCode = runTurbo([...tasks, '--continue', '--concurrency=100%']);
