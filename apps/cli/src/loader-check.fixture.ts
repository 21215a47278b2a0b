import { createRequire } from 'node:module';
import { afterAll } from 'vitest';

// The TypeScript loader resolves `arenakit` to the source. In a process that tests share, later
// tests would then mix the source with the build, and fail in ways that are hard to explain.
afterAll(() => {
  if (!('.ts' in createRequire(import.meta.url).extensions)) return;
  throw new Error('A test has loaded a TypeScript plugin. Add it to ISOLATED in vitest.config.ts.');
});
