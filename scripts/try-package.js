// Installs the package in empty folders, from a tarball and from git, and uses it as a new user would.
// The git install sees only what is committed.
import { strFromU8, unzipSync } from 'fflate';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { samplesIn } from './samples.js';
import { root } from './workspaces.js';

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

/** What packaging can break unseen: merged event types, and classes shared between entry points. */
const SEAMS = `
import { definePlugin, NoSuchArenaError, Round } from 'arenakit';
import { createTestServer } from 'arenakit/testing';
import { expect } from 'vitest';

declare module 'arenakit' {
  interface CustomEvents { 'flag:taken': { team: string } }
}

const plugin = definePlugin({
  name: 'Seams',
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
const mg = (await createTestServer({ plugins: [plugin] })).minigame('Seams');
expect(mg.createRound('a')).toBeInstanceOf(Round);
expect(() => mg.createRound('b')).toThrow(NoSuchArenaError);
`;

function run(folder, command, ...args) {
  try {
    return execFileSync(command, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    console.error(`${command} ${args.join(' ')} failed:\n${error.stdout}${error.stderr}`);
    throw new Error('The package does not work once installed.', { cause: error });
  }
}

function tryInstalled(folder, spec) {
  mkdirSync(folder);
  const write = (name, text) => writeFileSync(join(folder, name), text);
  write('package.json', '{ "type": "module" }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', spec);
  assert.match(run(folder, 'npx', '--no', 'arenakit', 'demo'), /Winner: .*is restored/s);

  const entryPoints = Object.keys(manifest.exports)
    .filter((path) => /^\.(\/\w+)?$/.test(path))
    .map((path) => `await import('arenakit${path.slice(1)}');`);
  const [game, test, ...others] = [
    'README.md',
    ...readdirSync(join(root, 'docs')).map((page) => `docs/${page}`),
  ]
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) => samplesIn(join(root, page)));
  write('tsconfig.json', JSON.stringify(TSCONFIG));
  write('spleef.ts', game);
  write('test.ts', test);
  write('seams.ts', `${SEAMS}\n${entryPoints.join('\n')}`);
  others.forEach((sample, index) => write(`sample-${index}.ts`, sample));
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...tools);
  run(folder, 'npx', '--no', '--', 'tsc');
  for (const file of ['test.ts', 'seams.ts']) run(folder, 'node', '--import', 'tsx', file);
  assert.match(run(folder, 'npx', '--no', 'arenakit', 'demo', 'spleef.ts'), /is restored/);
  // Where package.json does not say "module", a plugin must still get the command's own SDK.
  mkdirSync(join(folder, 'older'));
  write('older/package.json', '{ "type": "commonjs" }');
  write('older/rules.ts', "export { default, brain } from 'arenakit/spleef';");
  write(
    'older/game.ts',
    "import game, { brain } from './rules.js'; export { game as default, brain };",
  );
  assert.match(run(folder, 'npx', '--no', 'arenakit', 'demo', 'older/game.ts'), /Winner: /);
  for (const packed of ['spleef', 'spleef.ts']) {
    const said = run(folder, 'npx', '--no', 'arenakit', 'pack', packed, '--out', 'game.mcpack');
    assert.match(said, /Packed Spleef/);
    const files = unzipSync(readFileSync(join(folder, 'game.mcpack')));
    const script = strFromU8(files['scripts/main.js']);
    // These are replaced only if the bundler has recognised the installed SDK's own files.
    assert.doesNotMatch(script, /i18next|SEMVER_SPEC_VERSION/);
  }
  console.log(`Installed from ${spec}: the demo runs, and ${others.length + 2} samples compile.`);
}

/** The project gets the SDK from where the one in `folder` came, and passes its own scripts. */
function tryScaffold(folder) {
  const project = `${folder}-game`;
  run(folder, 'npx', '--no', 'arenakit', 'new', project, '--host', 'bedrock');
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline');
  assert.match(run(project, 'npm', 'test'), /1 passed/);
  assert.match(run(project, 'npm', 'run', 'demo'), /Winner: /);
  assert.match(run(project, 'npm', 'run', 'pack'), /Packed TarballGame/);
  console.log('A new project installs, passes its test, plays its demo and packs.');
}

const scratch = mkdtempSync(join(tmpdir(), 'arenakit-'));
try {
  const [{ filename }] = JSON.parse(
    run(root, 'npm', 'pack', '--json', '--pack-destination', scratch),
  );
  tryInstalled(join(scratch, 'tarball'), join(scratch, filename));
  tryScaffold(join(scratch, 'tarball'));
  const commit = run(root, 'git', 'rev-parse', 'HEAD').trim();
  tryInstalled(
    join(scratch, 'git'),
    `git+${pathToFileURL(root).href.replace(/\/$/, '')}#${commit}`,
  );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
