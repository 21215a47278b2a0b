import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

/** These replace a module, so each needs a process of its own. */
const MOCKING = [
  'packages/network/src/directory/directory.test.ts',
  'packages/storage/src/files/file-storage.test.ts',
  'packages/storage/src/mysql/address.test.ts',
];

/** These start the built `arenakit` command, so the package is built before they run. */
const STARTING_THE_COMMAND = [
  'apps/cli/src/{copy,files}.test.ts',
  'apps/cli/src/demo/demo.test.ts',
  'apps/cli/src/replay/command.test.ts',
  'apps/cli/src/serve/{network,serve,spleef}.test.ts',
  'apps/cli/src/watch/watch.test.ts',
  'released/released.test.ts',
];

export default defineConfig(({ mode }) => ({
  resolve: {
    // Example games and tests import the SDK by its published name, and get the source.
    alias: [
      { find: /^arenakit$/, replacement: '@arenakit/sdk' },
      { find: /^arenakit\/locales\//, replacement: `${root}locales/` },
      { find: /^arenakit\//, replacement: '@arenakit/' },
    ],
  },
  test: {
    // Not one less than the cores, as by default: many tests mostly wait for a socket or a process.
    maxWorkers: '100%',
    restoreMocks: true,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'command',
          include: STARTING_THE_COMMAND,
          globalSetup: 'apps/cli/src/build.fixture.ts',
          isolate: false,
        },
      },
      {
        extends: true,
        // A project does not inherit it, and `--mode soak` lengthens the crash tests.
        mode,
        test: {
          name: 'shared',
          include: ['{packages,apps}/*/src/**/*.test.ts', '{bench,released}/*.test.ts'],
          exclude: [...MOCKING, ...STARTING_THE_COMMAND],
          // The SDK has no module-level state, so test files can share one import of it.
          isolate: false,
          typecheck: {
            enabled: true,
            include: ['packages/*/src/**/*.test-d.ts'],
            tsconfig: 'tsconfig.types.json',
          },
        },
      },
      { extends: true, test: { name: 'isolated', include: MOCKING } },
    ],
  },
}));
