import { strFromU8, unzipSync } from 'fflate';
import mineflayer from 'mineflayer';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { entryPointsOf, typeErrorsIn, openPackage } from '../api/program.js';
import { pages } from '../docs/pages.js';
import { checkSamples, samplesIn } from '../docs/samples.js';
import { VERSIONS } from '../game-data/tables.js';
import { root } from '../workspaces.js';
import { run } from './run.js';
import { serve, timeLimit } from './serve.js';

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const tools = ['typescript', 'vitest'].map((name) => `${name}@${manifest.devDependencies[name]}`);

const MAX_MEGABYTES = 70;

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

/** Call this while the folder has only the package and its dependencies. */
export function checkSize(folder) {
  const modules = join(folder, 'node_modules');
  const files = readdirSync(modules, { recursive: true }).map((file) =>
    lstatSync(join(modules, file)),
  );
  const megabytes = files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0) / 1e6;
  const size = `With its dependencies, it takes ${megabytes.toFixed(1)} MB.`;
  assert.ok(megabytes < MAX_MEGABYTES, `${size} The limit is ${MAX_MEGABYTES} MB.`);
  const notices = readFileSync(join(modules, 'arenakit/NOTICE.md'), 'utf8');
  for (const library of ['minecraft-data', 'minecraft-protocol']) {
    assert.ok(!existsSync(join(modules, library)), `${library} is installed.`);
    assert.ok(notices.includes(`## ${library}`), `NOTICE.md lacks ${library}.`);
  }
  console.log(size);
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

/** Connects a client of each version, and waits until it sees the lobby's floor. */
async function joinWithEachVersion(port) {
  for (const [index, version] of VERSIONS.entries()) {
    const client = mineflayer.createBot({
      host: '127.0.0.1',
      port,
      version,
      username: `Player${index}`,
    });
    try {
      const signal = timeLimit();
      await once(client, 'spawn', { signal });
      const floor = () => client.blockAt(client.entity.position.offset(0, -1, 0));
      while (!floor()) await once(client, 'chunkColumnLoad', { signal });
      assert.equal(floor().name, 'smooth_stone');
    } finally {
      client.end();
    }
  }
}

/**
 * Makes a new project, which installs the SDK from the same source as `folder`, and runs its
 * scripts.
 */
export async function tryScaffold(folder) {
  const project = `${folder}-game`;
  run(folder, 'npx', '--no', 'arenakit', 'new', project, '--host', 'bedrock');
  run(project, 'npm', 'install');
  await serve(project, joinWithEachVersion);
  assert.match(run(project, 'npm', 'test'), /1 passed/);
  assert.match(run(project, 'npm', 'run', 'demo'), /Winner: /);
  assert.match(run(project, 'npm', 'run', 'pack'), /Packed TarballGame/);
  console.log(
    'A new project installs, lets each version of Minecraft in, passes its test, plays its demo and packs.',
  );
}
