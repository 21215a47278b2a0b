import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import ts from 'typescript';
import { root } from '../workspaces.js';

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/**
 * A private workspace has no page in the report. Its declarations are listed under the entry point
 * that publishes them, so the report does not change when code moves between workspaces.
 */
const LISTED_UNDER = {
  'base/arenakit-error.d.ts': 'text',
  base: 'core',
  matchmaking: 'match',
  replay: 'testing',
};

/**
 * Returns each entry point of the package in `folder`: its name in an import, and its types file.
 */
export function entryPointsOf(folder) {
  const { name, exports } = readJson(folder, 'package.json');
  return Object.entries(exports)
    .filter(([, target]) => target.endsWith('.js'))
    .map(([path, target]) => ({
      specifier: name + path.slice(1),
      file: join(folder, target.replace(/js$/, 'd.ts')),
    }));
}

/** Loads the built types of the package in `folder`, as a user's compiler would. */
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
  /**
   * Returns the page of the report that lists a file's declarations, or undefined for a library.
   */
  const reportPageOf = (source) => {
    const [top, name, file] = relative(folder, source.fileName).split(sep);
    if (top !== 'dist') return undefined;
    return LISTED_UNDER[`${name}/${file}`] ?? LISTED_UNDER[name] ?? name;
  };
  return { folder, manifest, entryPoints, program, reportPageOf };
}

/**
 * Returns the errors that `skipLibCheck` would hide, such as a name that was stripped as internal.
 */
export function typeErrorsIn({ folder, program, reportPageOf }) {
  const own = program.getSourceFiles().filter(reportPageOf);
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
