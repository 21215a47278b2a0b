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

export const countLines = (text) => text.split('\n').length;

/**
 * Returns the fenced blocks of Markdown text that starts at `firstLine` of its file. A block can
 * name a file, either in a first line such as `// src/game.ts` or in a label after its language.
 */
export function parseBlocks(text, firstLine = 1) {
  return Array.from(text.matchAll(FENCED), (match) => {
    const [, indent, , language, label, body] = match;
    const code = body.replaceAll(new RegExp(`^${indent}`, 'gm'), '');
    return {
      language: language === 'typescript' ? 'ts' : language,
      code,
      file: /^(?:\/\/|#) ([\w./-]+\.\w+)\n/.exec(code)?.[1] ?? (label || undefined),
      line: firstLine + countLines(text.slice(0, match.index)),
    };
  });
}

/** Returns the fenced blocks of a page. */
export const blocksIn = (path) => parseBlocks(readFileSync(path, 'utf8'));
