// Compiles the TypeScript blocks of the manual and of the source's `@example` comments. Each block
// is one module, and nothing is written to disk.
import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { root } from '../workspaces.js';
import { examplesIn } from './examples.js';
import { blocksIn } from './pages.js';

const AMBIENT = readFileSync(new URL('ambient.d.ts', import.meta.url), 'utf8');
const SILENCED = /@ts-(ignore|expect-error|nocheck)/;

/** Here, a "page" is either a Markdown file or a source file with examples. */
function blocksOfPage(page) {
  const path = resolve(root, page);
  return page.endsWith('.md') ? blocksIn(path) : examplesIn(path).flatMap(({ blocks }) => blocks);
}

export const samplesIn = (page) => blocksOfPage(page).filter((one) => one.language === 'ts');

/**
 * Returns the files to compile, by path. Each page gets a folder, so its blocks can import the
 * blocks that have a file name. Every folder also has the README's game, as `spleef.ts`.
 */
function filesOf(pages, folder) {
  const files = new Map([[join(folder, 'ambient.d.ts'), { code: AMBIENT }]]);
  const [readmeGame] = samplesIn('README.md');
  for (const page of pages) {
    const path = (name) => join(folder, page.replaceAll(/\W/g, '-'), name);
    files.set(path('spleef.ts'), { code: readmeGame.code });
    for (const { file, code } of blocksOfPage(page)) {
      if (file?.endsWith('.json')) files.set(path(file), { code });
    }
    for (const sample of samplesIn(page)) {
      const name = sample.file?.endsWith('.ts') ? sample.file : 'sample.ts';
      // If a page has several versions of a file, the other blocks import the first version.
      const taken = files.get(path(name))?.page !== undefined;
      const file = path(taken ? name.replace(/ts$/, `${sample.line}.ts`) : name);
      files.set(file, { ...sample, page });
    }
  }
  return files;
}

function hostFor(files, options) {
  const disk = ts.createCompilerHost(options);
  const folders = new Set([...files.keys()].map(dirname));
  return Object.assign(ts.createCompilerHost(options), {
    fileExists: (path) => files.has(resolve(path)) || disk.fileExists(path),
    directoryExists: (path) => folders.has(resolve(path)) || disk.directoryExists(path),
    readFile: (path) => files.get(resolve(path))?.code ?? disk.readFile(path),
  });
}

const isInternal = (declaration) =>
  ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === 'internal');

/** Finds code that turns type checks off, or that compiles in this project but not for a reader. */
function* forbiddenCodeIn(source, checker) {
  const silenced = SILENCED.exec(source.text);
  if (silenced) yield { start: silenced.index, text: `A sample may not use ${silenced[0]}.` };
  const isWhole = source.statements.some(ts.isExportAssignment);
  const nodes = [source];
  for (const node of nodes) {
    node.forEachChild((child) => void nodes.push(child));
    const problem = (text) => ({ start: node.getStart(source), text });
    if (node.kind === ts.SyntaxKind.AnyKeyword) yield problem('A sample may not use "any".');
    if (ts.isStringLiteral(node) && node.text.startsWith('@arenakit/')) {
      yield problem('Users import "arenakit" and "arenakit/<name>".');
    }
    if (!ts.isIdentifier(node)) continue;
    const declarations = checker.getSymbolAtLocation(node)?.declarations ?? [];
    if (declarations.length > 0 && declarations.every(isInternal)) {
      yield problem(`"${node.text}" is internal, and not in the published types.`);
    }
    if (isWhole && declarations[0]?.getSourceFile().fileName.endsWith('/ambient.d.ts')) {
      yield problem(`"${node.text}" is not defined, and a block with a default export is whole.`);
    }
  }
}

/**
 * Returns one `page:line: problem` for each problem. An import of "arenakit" resolves to the source.
 * With the option `project`, it resolves to the package that is installed in that folder.
 */
export function checkSamples(pages, { project } = {}) {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const options = {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, root).options,
    moduleDetection: ts.ModuleDetectionKind.Force,
    rootDir: undefined,
    typeRoots: [join(root, 'node_modules/@types')],
    ...(project === undefined ? { pathsBasePath: root } : { paths: undefined }),
  };
  const files = filesOf(pages, join(project ?? root, '.samples'));
  const program = ts.createProgram([...files.keys()], options, hostFor(files, options));

  const problems = [];
  for (const [path, { page, line }] of files) {
    if (page === undefined) continue;
    const source = program.getSourceFile(path);
    const errors = [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
      ...program.getDeclarationDiagnostics(source),
    ].map(({ start, messageText }) => ({
      start,
      text: ts.flattenDiagnosticMessageText(messageText, '\n'),
    }));
    for (const { start, text } of [
      ...errors,
      ...forbiddenCodeIn(source, program.getTypeChecker()),
    ]) {
      problems.push(`${page}:${line + source.getLineAndCharacterOfPosition(start).line}: ${text}`);
    }
  }
  return problems;
}
