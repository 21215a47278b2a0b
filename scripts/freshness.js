import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root, workspaces } from './workspaces.js';

const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

export function installIsCurrent() {
  return modified('node_modules/.package-lock.json') >= modified('package-lock.json');
}

/** Whether `dist/` is newer than all that it is built from. Folders count, for files that went. */
export function buildIsCurrent() {
  const sources = [...workspaces.map(({ folder }) => `${folder}/src`), 'apps/console/web']
    .flatMap((folder) => [
      folder,
      ...readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)),
    ])
    .filter((path) => !/\.(test|test-d|fixture)\.ts$/.test(path));
  const tools = ['tsconfig.json', 'scripts/build.js', 'scripts/build-console.js'];
  // The page is the last thing that a build writes.
  const built = modified('dist/console/page.html');
  return [...sources, ...tools].every((path) => modified(path) <= built);
}
