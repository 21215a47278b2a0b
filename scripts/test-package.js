// Uses the package outside the checkout, as a new user would: from a tarball, and from git. The
// install from git sees only committed files.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkSize, install, tryPlugins, tryScaffold, tryTypes } from './package-test/installed.js';
import { run } from './package-test/run.js';
import { followTutorial } from './package-test/tutorial.js';
import { root } from './workspaces.js';

const { name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
/** The tutorial's first command creates this file. */
const tarball = join(root, `${name}-${version}.tgz`);
const scratch = mkdtempSync(join(tmpdir(), 'arenakit-'));
try {
  await followTutorial(scratch);
  run(root, 'npx', '--no', '--', 'publint', 'run', '--strict', tarball);

  const folder = join(scratch, 'tarball');
  install(folder, tarball);
  checkSize(folder);
  tryTypes(folder);
  tryPlugins(folder);
  await tryScaffold(folder);

  const commit = run(root, 'git', 'rev-parse', 'HEAD').trim();
  install(join(scratch, 'git'), `git+${pathToFileURL(root).href.replace(/\/$/, '')}#${commit}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
  rmSync(tarball, { force: true });
}
