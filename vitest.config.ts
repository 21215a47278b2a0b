import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

export default defineConfig({
  resolve: {
    // Example games and tests import the SDK by its published name, and get the source.
    alias: [
      { find: /^arenakit$/, replacement: '@arenakit/sdk' },
      { find: /^arenakit\/locales\//, replacement: `${root}locales/` },
      { find: /^arenakit\//, replacement: '@arenakit/' },
    ],
  },
  test: {
    include: ['{packages,apps}/*/src/**/*.test.ts'],
    // Not one less than the cores, as by default: many tests mostly wait for a socket or a process.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    typecheck: {
      enabled: true,
      include: ['packages/*/src/**/*.test-d.ts'],
      tsconfig: 'tsconfig.types.json',
    },
  },
});
