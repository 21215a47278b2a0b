// A Vite plugin that makes tests import the built package in place of the source.
import { existsSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { root } from './workspaces.js';

const SOURCE_FILE = /^(?:packages|apps)\/([^/]+)\/src\/(.+)\.ts$/;

/** Returns the file in dist/ that was built from a source file. A test or a fixture has none. */
function builtFrom(path) {
  const [, workspace, name] = SOURCE_FILE.exec(relative(root, path).replaceAll(sep, '/')) ?? [];
  const built = workspace && join(root, 'dist', workspace, `${name}.js`);
  return built && existsSync(built) ? built : undefined;
}

/**
 * Node then loads the SDK by itself. That is much faster than vitest's own loader, which transforms
 * every file and reads every import through a getter. The tests also run the code that users get.
 */
export const testTheBuild = () => ({
  name: 'test-the-build',
  enforce: 'pre',
  async resolveId(id, importer, options) {
    const resolved = await this.resolve(id, importer, options);
    return (resolved && builtFrom(resolved.id)) ?? resolved;
  },
});
