// Compiles each workspace to dist/<workspace>, as part of the one published package. It does not
// bundle, because a bundle would lose the event types that packages add by declaration merging.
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
import { builtWorkspaces, root } from './workspaces.js';

const compiled = join(root, '.build');
const dist = join(root, 'dist');
const remove = (folder) => rmSync(folder, { recursive: true, force: true });

const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/**
 * Rewrites imports of other workspaces. A published one is imported by its public name. A private
 * one, and any `internal.ts`, is imported by its path, so that the package need not export it.
 */
function withPublishedNames(code, file) {
  const toDist = relative(dirname(file), dist).replaceAll(sep, '/');
  const imports = /(['"])@arenakit\/([\w-]*)(?:\/(internal))?\1/g;
  return code.replaceAll(imports, (_, quote, name, internal) => {
    // `arenakit pack` adds the name of an entry point to this prefix when it runs.
    if (name === '') return `${quote}arenakit/${quote}`;
    if (name === 'sdk') return `${quote}arenakit${quote}`;
    if (!internal && `./${name}` in exports) return `${quote}arenakit/${name}${quote}`;
    return `${quote}${toDist}/${name}/${internal ?? 'index'}.js${quote}`;
  });
}

remove(compiled);
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
// Checking the types takes longer than the whole build, so `npm run check` does that.
execFileSync(process.execPath, [tsc, '--noCheck', '--noEmit', 'false', '--outDir', compiled], {
  cwd: root,
  stdio: 'inherit',
});

for (const { name, folder } of builtWorkspaces) {
  const source = join(compiled, folder, 'src');
  for (const file of readdirSync(source, { recursive: true })) {
    if (!/\.(js|d\.ts)$/.test(file)) continue;
    const target = join(dist, name, file);
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, withPublishedNames(readFileSync(join(source, file), 'utf8'), target));
  }
  // A module reads its blueprint from its own folder.
  for (const file of readdirSync(join(root, folder, 'src')).filter((one) => one.endsWith('.yml'))) {
    copyFileSync(join(root, folder, 'src', file), join(dist, name, file));
  }
}
chmodSync(join(dist, 'cli/main.js'), 0o755);
remove(compiled);
