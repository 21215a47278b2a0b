import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import ts from 'typescript';
import { root } from '../workspaces.js';

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** What the package in `folder` exports as code: the name to import, and the file of its types. */
export function entryPointsOf(folder) {
  const { name, exports } = readJson(folder, 'package.json');
  return Object.entries(exports)
    .filter(([, target]) => target.endsWith('.js'))
    .map(([path, target]) => ({
      specifier: name + path.slice(1),
      file: join(folder, target.replace(/js$/, 'd.ts')),
    }));
}

/** The built types of the package in `folder`, as a user's compiler loads them. */
export function openPackage(folder) {
  const manifest = readJson(folder, 'package.json');
  const entryPoints = entryPointsOf(folder);
  const { compilerOptions } = readJson(root, 'scripts/api/tsconfig.json');
  const program = ts.createProgram(
    entryPoints.map(({ file }) => file),
    {
      ...ts.convertCompilerOptionsFromJson(compilerOptions, root).options,
      typeRoots: [join(root, 'node_modules/@types')],
    },
  );
  /** The workspace that a file was built from. Undefined for a library's. */
  const homeOf = (source) => {
    const [top, name] = relative(folder, source.fileName).split(sep);
    return top === 'dist' ? name : undefined;
  };
  return { folder, manifest, entryPoints, program, homeOf };
}

/** What `skipLibCheck` would hide, such as a name whose declaration was stripped as internal. */
export function faultsIn({ folder, program, homeOf }) {
  const own = program.getSourceFiles().filter(homeOf);
  const errors = [
    ...program.getOptionsDiagnostics(),
    ...own.flatMap((source) => program.getSemanticDiagnostics(source)),
  ];
  const host = {
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: () => folder,
    getNewLine: () => '\n',
  };
  return errors.map((error) => ts.formatDiagnostic(error, host).trim());
}
