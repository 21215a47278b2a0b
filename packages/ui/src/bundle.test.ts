import { build } from 'esbuild';
import { expect, it } from 'vitest';

/** A string that only that part has. */
const PARTS = {
  menus: 'A menu',
  sidebars: 'A sidebar',
  bossBars: 'A boss bar',
  titles: 'A sound',
  nameColors: 'Colouring',
  cooldowns: 'A cooldown',
  customItems: 'arenakit:item',
  moderation: 'arenakit.mute.bypass',
  players: 'resource-pack',
};

it.each(Object.keys(PARTS))('a bundle of %s has no other part', async (part) => {
  const { outputFiles } = await build({
    stdin: { contents: `export { ${part} } from './index.ts';`, resolveDir: import.meta.dirname },
    external: ['@arenakit/*', 'zod/*'],
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    tsconfigRaw: '{}',
  });
  const found = Object.entries(PARTS).filter(([, mark]) => outputFiles[0].text.includes(mark));
  expect(found.map(([name]) => name)).toEqual([part]);
});
