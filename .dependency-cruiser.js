import { neutralFolders, workspaces } from './scripts/workspaces.js';

const anyOf = (names) => `(${names.join('|')})`;

const onlyDeclaredImports = workspaces.map(({ name, folder, imports }) => ({
  name: `${name}-imports-what-it-declares`,
  severity: 'error',
  from: { path: `^${folder}/` },
  to: { path: '^(packages|apps)/', pathNot: `^[^/]+/${anyOf([name, ...imports])}/` },
}));

export default {
  forbidden: [
    {
      name: 'no-cycles',
      comment: 'Types may refer to each other within a package; code that runs may not.',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    { name: 'no-unresolved', severity: 'error', from: {}, to: { couldNotResolve: true } },
    {
      name: 'entry-points-only',
      severity: 'error',
      from: { path: '^((?:packages|apps)/[^/]+)/' },
      to: {
        path: '^(packages|apps)/',
        pathNot: ['^$1/', '^[^/]+/[^/]+/src/(index|internal)\\.ts$'],
      },
    },
    {
      name: 'examples-use-the-public-api',
      severity: 'error',
      from: { path: '^apps/(spleef|ctf|koth)/' },
      to: { path: '/internal\\.ts$' },
    },
    {
      name: 'runtime-neutral',
      severity: 'error',
      from: { path: `^${anyOf(neutralFolders)}/` },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'page-shares-only-its-state',
      comment:
        "Of the server's code, the console's page bundles the one file that applies updates.",
      severity: 'error',
      from: { path: '^apps/console/web/' },
      to: {
        path: '^(packages|apps)/',
        pathNot: '^apps/console/(web/|src/view/state\\.ts$)',
        dependencyTypesNot: ['type-only'],
      },
    },
    ...onlyDeclaredImports,
  ],
  options: {
    exclude: '\\.(test|test-d|fixture)\\.ts$',
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default', 'types'],
    },
  },
};
