import { readFileSync } from 'node:fs';

/** The TypeScript samples in a Markdown file that are whole modules: those that import something. */
export function samplesIn(path) {
  const blocks = readFileSync(path, 'utf8').matchAll(/^```ts\n(.*?)^```/gms);
  return Array.from(blocks, ([, code]) => code).filter((code) => /^import /m.test(code));
}
