import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

/** Each workspace, with the workspaces that its package.json lets it import. */
export const workspaces = ['packages', 'apps'].flatMap((parent) =>
  readdirSync(join(root, parent))
    .filter((name) => existsSync(join(root, parent, name, 'package.json')))
    .map((name) => ({
      name,
      folder: `${parent}/${name}`,
      imports: Object.keys(readJson(parent, name, 'package.json').dependencies ?? {}).map((id) =>
        id.replace('@arenakit/', ''),
      ),
    })),
);

/** The workspaces that go into the published package. Only tests use `test-support`. */
export const builtWorkspaces = workspaces.filter(({ name }) => name !== 'test-support');

/** The folders of the workspaces that run without Node. Each compiles without Node's types. */
export const neutralFolders = builtWorkspaces
  .map(({ folder }) => folder)
  .filter((folder) => readJson(folder, 'tsconfig.json').compilerOptions?.types?.length === 0);
