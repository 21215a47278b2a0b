// Compiles the manual's TypeScript blocks, each as a module, without writing them anywhere.
import { readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { root } from '../workspaces.js';
import { blocksIn } from './pages.js';

const AMBIENT = readFileSync(new URL('ambient.d.ts', import.meta.url), 'utf8');
const SILENCED = /@ts-(ignore|expect-error|nocheck)/;

export const samplesIn = (page) =>
  blocksIn(resolve(root, page)).filter((one) => one.language === 'ts');

/** Each page is a folder, where a named block can be imported and `spleef.ts` is the README's game. */
function filesOf(pages, folder) {
  const files = new Map([[join(folder, 'ambient.d.ts'), { code: AMBIENT }]]);
  for (const page of pages) {
    const path = (name) => join(folder, basename(page, '.md'), name);
    files.set(path('spleef.ts'), { code: samplesIn('README.md')[0].code });
    for (const { file, code } of blocksIn(resolve(root, page))) {
      if (file?.endsWith('.json')) files.set(path(file), { code });
    }
    for (const sample of samplesIn(page)) {
      const name = sample.file?.endsWith('.ts') ? sample.file : 'sample.ts';
      // Where a page rewrites a file, the others import its first version.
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

/** What compiles here, but would not for a reader, or only by giving up on types. */
function* loopholesIn(source, checker) {
  const silenced = SILENCED.exec(source.text);
  if (silenced) yield { start: silenced.index, text: `A sample may not use ${silenced[0]}.` };
  const isWhole = source.statements.some(ts.isExportAssignment);
  const nodes = [source];
  for (const node of nodes) {
    node.forEachChild((child) => void nodes.push(child));
    const fault = (text) => ({ start: node.getStart(source), text });
    if (node.kind === ts.SyntaxKind.AnyKeyword) yield fault('A sample may not use "any".');
    if (ts.isStringLiteral(node) && node.text.startsWith('@arenakit/')) {
      yield fault('Users import "arenakit" and "arenakit/<name>".');
    }
    if (!ts.isIdentifier(node)) continue;
    const declarations = checker.getSymbolAtLocation(node)?.declarations ?? [];
    if (declarations.length > 0 && declarations.every(isInternal)) {
      yield fault(`"${node.text}" is internal, and not in the published types.`);
    }
    if (isWhole && declarations[0]?.getSourceFile().fileName.endsWith('/ambient.d.ts')) {
      yield fault(`"${node.text}" is not defined, and a block with a default export is whole.`);
    }
  }
}

/**
 * Gives one `page:line: fault` for each fault. "arenakit" is the source, or with `project`, the
 * package that is installed in that folder.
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

  const faults = [];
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
    for (const { start, text } of [...errors, ...loopholesIn(source, program.getTypeChecker())]) {
      faults.push(`${page}:${line + source.getLineAndCharacterOfPosition(start).line}: ${text}`);
    }
  }
  return faults;
}
