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
    testTimeout: 60_000,
    hookTimeout: 60_000,
    typecheck: {
      enabled: true,
      include: ['packages/*/src/**/*.test-d.ts'],
      tsconfig: 'tsconfig.types.json',
    },
  },
});
