import { build } from 'esbuild';
import { expect, it } from 'vitest';

/** For each part, a string that no other part contains. */
const PARTS = {
  teams: 'The teams',
  roles: 'The roles',
  kits: 'The kits',
  lives: 'The lives',
  victory: 'A victory condition',
  rewards: 'The rewards',
  stats: 'The counters',
  tournaments: 'The entrants',
  shops: 'The offer',
  balances: 'The balance',
  generators: 'A generator',
  loot: 'The loot',
  queue: 'arenakit.queue.waiting',
};

async function partsIn(contents: string, external: string[]): Promise<string[]> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    external,
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    tsconfigRaw: '{}',
  });
  return Object.keys(PARTS).filter((name) => outputFiles[0].text.includes(PARTS[name]));
}

it.each(Object.keys(PARTS))('a bundle of %s has no other part', async (part) => {
  const contents = `export { ${part} } from './index.ts';`;
  const others = ['base', 'core', 'data', 'text', 'ui'].map((name) => `@arenakit/${name}`);
  expect(await partsIn(contents, [...others, 'zod/*'])).toEqual([part]);
});

it('the built-in commands bring only the queue', async () => {
  const contents = "export { commands } from '@arenakit/commands';";
  expect(await partsIn(contents, ['zod/*'])).toEqual(['queue']);
});
