import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { hostNames } from './host-names.js';
import { wordsIn } from './names.js';
import { entryPoint, resolveOwn } from './sdk.js';

const wordsOf = (file: string): string[] =>
  wordsIn(readFileSync(file, 'utf8').replace(/\/\*[^]*?\*\/|^ *\/\/.*/gm, ''));

it('keeps every word that the host shares with the declarations of the Script API', async () => {
  const folder = dirname(entryPoint('bedrock'));
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /(?<!\.test|\.fixture)\.ts$/.test(name))
    .map((name) => join(folder, name));
  const declared = new Set(
    ['server', 'server-ui'].flatMap((name) => wordsOf(resolveOwn(`@minecraft/${name}/index.d.ts`))),
  );
  const shared = new Set(files.flatMap(wordsOf).filter((word) => declared.has(word)));
  const kept = await hostNames(files);
  expect(shared).toContain('getDynamicProperty');
  expect([...shared].filter((word) => !kept.has(word))).toEqual([]);
  expect(kept).not.toContain('captureBelongings');
});
