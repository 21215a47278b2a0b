import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../workspaces.js';

/** The manual's pages, as paths from the root of the project. */
export const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const FENCED = /^( *)(`{3,})(\w*) *(.*)\n((?:.*\n)*?) *\2$/gm;

/** A page's fenced blocks. A first line such as `// src/game.ts` names a file, as does a fence's label. */
export function blocksIn(path) {
  const text = readFileSync(path, 'utf8');
  return Array.from(
    text.matchAll(FENCED),
    ({ 1: indent, 3: language, 4: label, 5: body, index }) => {
      const code = body.replaceAll(new RegExp(`^${indent}`, 'gm'), '');
      return {
        language: language === 'typescript' ? 'ts' : language,
        code,
        file: /^(?:\/\/|#) ([\w./-]+\.\w+)\n/.exec(code)?.[1] ?? (label || undefined),
        line: text.slice(0, index).split('\n').length + 1,
      };
    },
  );
}
