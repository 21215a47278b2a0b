// Assembles the one published package, dist/<workspace>, from all workspaces.
// It does not bundle, which would lose the event types that packages add by declaration merging,
// and prints nothing, because `npm pack --json` shares its output.
import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { buildIsCurrent } from './freshness.js';
import { root, workspaces } from './workspaces.js';

const compiled = join(root, '.build');
const dist = join(root, 'dist');
const remove = (folder) => rmSync(folder, { recursive: true, force: true });

/** What workspaces share among themselves is reached by path, so the package need not export it. */
function withPublishedNames(code, file) {
  const toDist = relative(dirname(file), dist).replaceAll(sep, '/');
  return code
    .replaceAll(/(['"])@arenakit\/(\w+)\/internal\1/g, `$1${toDist}/$2/internal.js$1`)
    .replaceAll(/(['"])@arenakit\/sdk\1/g, '$1arenakit$1')
    .replaceAll(/(['"])@arenakit\//g, '$1arenakit/');
}

if (process.argv.includes('--if-stale') && buildIsCurrent()) process.exit();

remove(compiled);
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
// `npm run check` checks the types, which takes longer than all of this.
execFileSync(process.execPath, [tsc, '--noCheck', '--noEmit', 'false', '--outDir', compiled], {
  cwd: root,
  stdio: ['ignore', 2, 2],
});

remove(dist);
for (const { name, folder } of workspaces) {
  const source = join(compiled, folder, 'src');
  for (const file of readdirSync(source, { recursive: true })) {
    if (!/\.(js|d\.ts)$/.test(file)) continue;
    const target = join(dist, name, file);
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, withPublishedNames(readFileSync(join(source, file), 'utf8'), target));
  }
  // Blueprints, which their modules read from beside themselves.
  for (const file of readdirSync(join(root, folder, 'src')).filter((one) => one.endsWith('.yml'))) {
    copyFileSync(join(root, folder, 'src', file), join(dist, name, file));
  }
}
const page = execFileSync(process.execPath, [join(root, 'scripts/build-console.js')]);
writeFileSync(join(dist, 'console/page.html'), page);
chmodSync(join(dist, 'cli/main.js'), 0o755);
remove(compiled);
