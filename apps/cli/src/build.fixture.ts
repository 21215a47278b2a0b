import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  interface ProvidedContext {
    packageIsBuilt: boolean;
  }
}

/** The test files that start the built `arenakit` command. */
const USING_THE_BUILD = [
  'apps/cli/src/copy.test.ts',
  'apps/cli/src/demo/demo.test.ts',
  'apps/cli/src/files.test.ts',
  'apps/cli/src/replay/command.test.ts',
  'apps/cli/src/serve/bedwars.test.ts',
  'apps/cli/src/serve/access/public-server.test.ts',
  'apps/cli/src/serve/network.test.ts',
  'apps/cli/src/serve/operations.test.ts',
  'apps/cli/src/serve/proxy.test.ts',
  'apps/cli/src/serve/serve.test.ts',
  'apps/cli/src/serve/spleef.test.ts',
  'apps/cli/src/watch/watch.test.ts',
  'packages/sdk/src/samples.test.ts',
  'released/released.test.ts',
];

/** vitest calls this first. It builds the package if a test needs it, so no test runs old code. */
export default function setup(project: TestProject): void {
  function buildFor(paths: readonly string[]): void {
    // In any mode but the default one, every test imports the build.
    const needed =
      project.vitest.config.mode !== 'test' ||
      paths.some((path) => USING_THE_BUILD.some((file) => path.endsWith(file)));
    const script = fileURLToPath(new URL('../../../scripts/build.js', import.meta.url));
    if (needed) execFileSync(process.execPath, [script], { stdio: 'pipe' });
    project.provide('packageIsBuilt', needed);
  }

  buildFor(project.vitest.state.getPaths());
  project.onTestsRerun((tests) => buildFor(tests.map(({ moduleId }) => moduleId)));
}
