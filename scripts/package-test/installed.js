import { strFromU8, unzipSync } from 'fflate';
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { entryPointsOf, typeErrorsIn, openPackage } from '../api/program.js';
import { pages } from '../docs/pages.js';
import { checkSamples, samplesIn } from '../docs/samples.js';
import { root } from '../workspaces.js';
import { run } from './run.js';

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const tools = ['typescript', 'vitest'].map((name) => `${name}@${manifest.devDependencies[name]}`);

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    declaration: true,
    noEmit: true,
    target: 'ES2022',
    module: 'NodeNext',
    skipLibCheck: true,
  },
};

/**
 * Tests two things that packaging could break without an error: merged event types, and classes
 * that are shared between entry points.
 */
const PACKAGING_TEST = `
import { definePlugin, NoSuchArenaError, Round } from 'arenakit';
import { createTestServer } from 'arenakit/testing';
import { expect } from 'vitest';

declare module 'arenakit' {
  interface CustomEvents { 'flag:taken': { team: string } }
}

const plugin = definePlugin({
  name: 'Packaging',
  state: { laps: 0 },
  setup(mg) {
    mg.defineArena('a', { world: 'world', x: 0, y: 0, z: 0 });
    mg.lobby.addSign({ world: 'world', x: 0, y: 0, z: 0 }, { arena: 'a' }).arena.toUpperCase();
    mg.on('flag:taken', ({ team }) => team.toUpperCase());
    mg.on('lobby:clicked', ({ sign }) => sign.arena.toUpperCase());
    // @ts-expect-error No such event.
    mg.on('flag:token', () => undefined);
    // @ts-expect-error No such field.
    mg.on('round:tick', ({ round }) => round.state.lapse);
  },
});
const mg = (await createTestServer({ plugins: [plugin] })).minigame('Packaging');
expect(mg.createRound('a')).toBeInstanceOf(Round);
expect(() => mg.createRound('b')).toThrow(NoSuchArenaError);
`;

/** Installs the package in a new folder. The command must run, and every entry point must load. */
export function install(folder, spec) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run(folder, 'npm', 'install', spec);
  assert.match(run(folder, 'npx', '--no', 'arenakit', 'demo'), /Winner: .*is restored/s);
  const imports = entryPointsOf(root).map(({ specifier }) => `import '${specifier}';`);
  run(folder, 'node', '--input-type=module', '--eval', imports.join(''));
  console.log(`Installed from ${spec}, it loads and plays its demo.`);
}

export function tryTypes(folder) {
  // In this folder, the types cannot depend on a library that is only a development dependency.
  const errors = typeErrorsIn(openPackage(join(folder, 'node_modules/arenakit')));
  // A user of arenakit/bedrock or arenakit/network installs the peer libraries that their types
  // need.
  const lacksPeer = (error) =>
    /^dist\/(bedrock|network)\//.test(error) &&
    /Cannot find module '([^']+)'/.exec(error)?.[1] in manifest.peerDependencies;
  assert.deepEqual(
    errors.filter((error) => !lacksPeer(error)),
    [],
  );
  run(folder, 'npm', 'install', ...tools);
  assert.deepEqual(checkSamples(pages, { project: folder }), []);
  console.log("Its types are sound, and the manual's samples compile against them.");
}

/** This needs the tools that `tryTypes` installs. */
export function tryPlugins(folder) {
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const [game, test] = samplesIn('README.md');
  write('tsconfig.json', JSON.stringify(TSCONFIG));
  write('spleef.ts', game.code);
  write('spleef.test.ts', test.code);
  write('packaging.ts', PACKAGING_TEST);
  run(folder, 'npx', '--no', '--', 'tsc');
  assert.match(run(folder, 'npx', '--no', 'vitest', 'run'), /Tests +1 passed/);
  run(folder, 'node', '--import', 'tsx', 'packaging.ts');
  assert.match(
    run(folder, 'npx', '--no', 'arenakit', 'demo', 'spleef.ts'),
    /Winner: .*is restored/s,
  );
  // A plugin must get the command's own SDK, even if its package.json does not say "module".
  mkdirSync(join(folder, 'older'));
  write('older/package.json', '{ "type": "commonjs" }');
  write('older/rules.ts', "export { default, brain } from 'arenakit/spleef';");
  write(
    'older/game.ts',
    "import game, { brain } from './rules.js'; export { game as default, brain };",
  );
  assert.match(run(folder, 'npx', '--no', 'arenakit', 'demo', 'older/game.ts'), /Winner: /);
  for (const packed of ['spleef', 'spleef.ts']) {
    const output = run(folder, 'npx', '--no', 'arenakit', 'pack', packed, '--out', 'game.mcpack');
    assert.match(output, /Packed Spleef/);
    const files = unzipSync(readFileSync(join(folder, 'game.mcpack')));
    const script = strFromU8(files['scripts/main.js']);
    // The add-on holds the same libraries that the tests run.
    assert.match(script, /i18next/);
    assert.match(script, /SEMVER_SPEC_VERSION/);
  }
  console.log("The README's game passes its test, plays and packs.");
}

/**
 * Makes a new project, which installs the SDK from the same source as `folder`, and runs its
 * scripts.
 */
export function tryScaffold(folder) {
  const project = `${folder}-game`;
  run(folder, 'npx', '--no', 'arenakit', 'new', project, '--host', 'bedrock');
  run(project, 'npm', 'install');
  assert.match(run(project, 'npm', 'test'), /1 passed/);
  assert.match(run(project, 'npm', 'run', 'demo'), /Winner: /);
  assert.match(run(project, 'npm', 'run', 'pack'), /Packed TarballGame/);
  console.log('A new project installs, passes its test, plays its demo and packs.');
}
