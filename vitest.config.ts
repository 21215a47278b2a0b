import { accessSync, constants, statfsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { testTheBuild } from './scripts/test-the-build.js';

const root = fileURLToPath(new URL('.', import.meta.url));

/** Each of these tests needs a process of its own, and always runs against the source. */
const ISOLATED = [
  // These load a plugin from a TypeScript file, which changes how the whole process imports.
  'apps/cli/src/new/new.test.ts',
  'apps/cli/src/pack/pack.test.ts',
  'apps/cli/src/replay/replay.test.ts',
  // These replace a module.
  'packages/network/src/directory/directory.test.ts',
  'packages/storage/src/files/file-storage.test.ts',
  'packages/storage/src/mysql/address.test.ts',
];

/** The longest test files. They start first, so that the run does not end with one busy worker. */
const LONGEST = [
  'apps/cli/src/serve/network.test.ts',
  'apps/cli/src/serve/spleef.test.ts',
  'apps/cli/src/serve/bedwars.test.ts',
  'apps/cli/src/pack/pack.test.ts',
  'apps/cli/src/demo/seeds.test.ts',
  'apps/cli/src/serve/serve.test.ts',
  'packages/storage/src/mysql/mysql.test.ts',
  'apps/console/src/page.test.ts',
  'packages/testing/src/crashes/sigkill.test.ts',
  'packages/testing/src/crashes/model.test.ts',
  'packages/java/src/conformance.test.ts',
  'apps/cli/src/demo/demo.test.ts',
];

/** vitest's own order uses the times of the last run, which a fresh clone does not have. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    function rank({ moduleId }: TestSpecification): number {
      const index = LONGEST.findIndex((file) => moduleId.endsWith(file));
      return index === -1 ? LONGEST.length : index;
    }
    // A worker is only reused within a project, so the files of each project stay together.
    return (await super.sort(files)).sort(
      (a, b) => a.project.name.localeCompare(b.project.name) || rank(a) - rank(b),
    );
  }
}

/**
 * Many tests write to a temporary folder and wait for the disk after each write. They run faster in
 * Linux's folder in memory. Set TMPDIR to choose another place.
 */
function temporaryFilesInMemory(): { TMPDIR?: string } {
  const folder = '/dev/shm';
  try {
    accessSync(folder, constants.W_OK);
    const { bavail, bsize } = statfsSync(folder);
    const hasRoom = bavail * bsize > 2 ** 30;
    return hasRoom && !process.env.TMPDIR ? { TMPDIR: folder } : {};
  } catch {
    return {};
  }
}

const resolve = {
  // Example games and tests import the SDK by its published name, and get the source.
  alias: [
    { find: /^arenakit$/, replacement: '@arenakit/sdk' },
    { find: /^arenakit\/locales\//, replacement: `${root}locales/` },
    { find: /^arenakit\//, replacement: '@arenakit/' },
  ],
};

const everyProject = {
  env: temporaryFilesInMemory(),
  // With more room for young objects, a worker spends less time collecting garbage.
  execArgv: ['--min-semi-space-size=16'],
  restoreMocks: true,
  testTimeout: 60_000,
  hookTimeout: 60_000,
};

export default defineConfig(({ mode }) => ({
  test: {
    // One more than the cores, because many tests mostly wait for a socket or a process. The
    // projects must not inherit this setting, or they would ignore `--maxWorkers`.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: LongestFirst },
    projects: [
      {
        resolve,
        // `--mode soak` lengthens the crash tests. `npm test` and the soak run against the build.
        mode,
        plugins: mode === 'test' ? [] : [testTheBuild()],
        test: {
          ...everyProject,
          name: 'shared',
          include: ['{packages,apps}/*/src/**/*.test.ts', '{bench,released}/*.test.ts'],
          exclude: ISOLATED,
          server: { deps: { external: [/\/dist\//] } },
          setupFiles: 'apps/cli/src/loader-check.fixture.ts',
          globalSetup: 'apps/cli/src/build.fixture.ts',
          // The SDK has no module-level state, so test files can share one import of it.
          isolate: false,
          typecheck: {
            enabled: true,
            include: ['packages/*/src/**/*.test-d.ts'],
            tsconfig: 'tsconfig.types.json',
            checker: `${root}scripts/check-type-tests.js`,
          },
        },
      },
      { resolve, mode, test: { ...everyProject, name: 'isolated', include: ISOLATED } },
    ],
  },
}));
