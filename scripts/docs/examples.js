// Finds the `@example` sections of the TSDoc comments in the source.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { builtWorkspaces, root } from '../workspaces.js';
import { countLines, parseBlocks } from './pages.js';

const DOC_COMMENT = /^ *\/\*\*[^]*?\*\//gm;
const COMMENT_MARGIN = /^ *(?:\/\*\*|\*) ?/gm;
/** A section lasts until the next tag, or until the end of the comment. */
const EXAMPLE_SECTION = /@example\b[^]*?(?=\n@\w|$)/g;

/** Returns every source file that has an `@example`, as a path from the root of the project. */
export function filesWithExamples() {
  return builtWorkspaces
    .flatMap(({ folder }) =>
      readdirSync(join(root, folder, 'src'), { recursive: true }).map(
        (file) => `${folder}/src/${file.replaceAll(sep, '/')}`,
      ),
    )
    .filter((file) => /(?<!\.test|\.test-d|\.fixture)\.ts$/.test(file))
    .filter((file) => readFileSync(join(root, file), 'utf8').includes('@example'));
}

/** Returns the line and the fenced blocks of each `@example` in a source file. */
export function examplesIn(path) {
  const source = readFileSync(path, 'utf8');
  return [...source.matchAll(DOC_COMMENT)].flatMap((comment) => {
    const linesBefore = countLines(source.slice(0, comment.index)) - 1;
    const text = comment[0].replace(/ *\*\/$/, '').replaceAll(COMMENT_MARGIN, '');
    return Array.from(text.matchAll(EXAMPLE_SECTION), (section) => {
      const line = linesBefore + countLines(text.slice(0, section.index));
      return { line, blocks: parseBlocks(section[0], line) };
    });
  });
}

/** Returns one `file:line: problem` for each `@example` without a block, since none is compiled. */
export function checkExampleFences(files) {
  return files.flatMap((file) =>
    examplesIn(join(root, file))
      .filter(({ blocks }) => !blocks.some(({ language }) => language !== ''))
      .map(({ line }) => `${file}:${line}: An @example needs a fenced block, such as \`\`\`ts.`),
  );
}
