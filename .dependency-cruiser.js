import { neutralFolders, workspaces } from './scripts/workspaces.js';

const anyOf = (names) => `(${names.join('|')})`;

const onlyDeclaredImports = workspaces.map(({ name, folder, imports }) => ({
  name: `${name}-imports-what-it-declares`,
  severity: 'error',
  from: { path: `^${folder}/` },
  to: { path: '^(packages|apps)/', pathNot: `^[^/]+/${anyOf([name, ...imports])}/` },
}));

/** The layers of core, lowest first. A layer may import only itself and the layers before it. */
const CORE_LAYERS = [
  'contracts',
  'kernel',
  'recovery',
  'config',
  'arena',
  'plugin-api',
  'round',
  'extensions',
  'rules',
  'engine',
];

/** These files hold public types that name each other, so their type imports form cycles. */
const MAY_NAME_EACH_OTHER = [
  '^packages/core/src/plugin-api/',
  '^packages/actions/src/offers/(definition|offer-index|references)\\.ts$',
  '^packages/actions/src/(params/param|reading/site|running/situation)\\.ts$',
  '^packages/headless/src/(changes|host|player/player)\\.ts$',
  '^packages/headless/src/entities/(dropped-item|entity|world-entities)\\.ts$',
  '^packages/headless/src/entities/(mob|mob-groups)\\.ts$',
  '^packages/headless/src/world/(temporary-worlds|world)\\.ts$',
];

const coreLayersInOrder = CORE_LAYERS.map((layer, index) => ({
  name: `core-${layer}-imports-only-lower-layers`,
  comment: 'Type imports count too.',
  severity: 'error',
  from: { path: `^packages/core/src/${layer}/` },
  to: {
    path: '^packages/core/src/',
    pathNot: `^packages/core/src/${anyOf(CORE_LAYERS.slice(0, index + 1))}/`,
  },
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
    {
      name: 'no-new-type-cycles',
      comment: 'Give a part an interface with the few things that it needs, not its owner.',
      severity: 'error',
      from: { path: '^packages/(core|actions|headless)/', pathNot: MAY_NAME_EACH_OTHER },
      to: { circular: true },
    },
    {
      name: 'core-files-belong-to-a-layer',
      severity: 'error',
      from: {},
      to: {
        path: '^packages/core/src/',
        pathNot: `^packages/core/src/(${anyOf(CORE_LAYERS)}/|(index|internal)\\.ts$)`,
      },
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
      from: { path: '^apps/(spleef|ctf|koth|oitc|bedwars|ttt|waves)/' },
      to: { path: '/internal\\.ts$' },
    },
    {
      name: 'lobby-uses-the-public-api',
      comment: 'This shows that anyone can write such a feature.',
      severity: 'error',
      from: { path: '^packages/lobby/' },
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
    ...coreLayersInOrder,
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
