import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root, workspaces } from './workspaces.js';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Whether `dist/` is newer than all that it is built from. Folders count, for files that went. */
export function buildIsCurrent() {
  const sources = [...workspaces.map(({ folder }) => `${folder}/src`), 'apps/console/web']
    .map((folder) => join(root, folder))
    .flatMap((folder) => [
      folder,
      ...readdirSync(folder, { recursive: true }).map((file) => join(folder, file)),
    ])
    .filter((path) => !/\.(test|test-d|fixture)\.ts$/.test(path));
  // The page is the last thing that a build writes.
  const built = modified(join(root, 'dist/console/page.html'));
  return sources.every((path) => modified(path) <= built);
}
