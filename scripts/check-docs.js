// Compiles the TypeScript blocks of the manual and of the source's `@example` comments, and follows
// the manual's links. Usage: npm run check:docs [FILE_OR_FOLDER...]
import { existsSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { checkExampleFences, filesWithExamples } from './docs/examples.js';
import { checkLinks } from './docs/links.js';
import { pages } from './docs/pages.js';
import { checkSamples } from './docs/samples.js';
import { root } from './workspaces.js';

const paths = process.argv.slice(2).map((path) => resolve(root, path));
for (const path of paths.filter((one) => !existsSync(one))) {
  console.error(`There is no file or folder "${relative(root, path)}".`);
  process.exit(1);
}

function isChosen(file) {
  const path = resolve(root, file);
  return paths.length === 0 || paths.some((one) => path === one || path.startsWith(one + sep));
}

const chosenPages = pages.filter(isChosen);
const chosenSources = filesWithExamples().filter(isChosen);
const problems = [
  ...checkSamples([...chosenPages, ...chosenSources]),
  ...checkExampleFences(chosenSources),
  ...checkLinks(chosenPages),
];
const checked = `pages: ${chosenPages.length}, source files with examples: ${chosenSources.length}`;
console.log(problems.join('\n') || `Every sample compiles, and every link works (${checked}).`);
process.exitCode = problems.length > 0 ? 1 : 0;
