// Writes api/ from the build, or with --check, fails if the two differ.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { typeErrorsIn, openPackage } from './api/program.js';
import { reportOn } from './api/report.js';
import { root } from './workspaces.js';

const built = openPackage(root);
const errors = typeErrorsIn(built);
if (errors.length > 0) {
  console.error(`The built types are not sound:\n${errors.join('\n')}`);
  process.exit(1);
}

const report = await reportOn(built);
const committed = join(root, 'api');

function writeTo(folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [name, text] of report) writeFileSync(join(folder, name), text);
}

if (process.argv.includes('--check')) {
  const fresh = mkdtempSync(join(tmpdir(), 'arenakit-api-'));
  writeTo(fresh);
  const compare = ['--no-pager', 'diff', '--no-index', committed, fresh];
  const { status } = spawnSync('git', compare, { stdio: 'inherit' });
  rmSync(fresh, { recursive: true });
  if (status !== 0) {
    console.error('The public API differs from api/. If that is meant, run `npm run api`.');
    process.exit(1);
  }
  console.log('The public API is as api/ says.');
} else {
  writeTo(committed);
}
