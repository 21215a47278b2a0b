// Installs the libraries that we compare with, and builds the package, because users run the build.
// Then it runs bench/main.ts.
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import './install.js';
import { root } from './workspaces.js';

const bench = join(root, 'bench');
const modified = (path) => statSync(join(bench, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
// Only the results go to standard output.
const stdio = ['ignore', 2, 2];

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  console.error('Installing the peers...');
  execSync('npm ci --ignore-scripts --loglevel=error', { cwd: bench, stdio });
}
execFileSync(process.execPath, [join(root, 'scripts/build.js')], { stdio });

const args = ['--expose-gc', '--import', 'tsx', 'bench/main.ts', ...process.argv.slice(2)];
const env = { ...process.env, TSX_TSCONFIG_PATH: join(bench, 'tsconfig.run.json') };
process.exit(spawnSync(process.execPath, args, { cwd: root, env, stdio: 'inherit' }).status ?? 1);
