import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '@arenakit/test-support/folder';
import { installSdkIn } from '../command.fixture.js';
import { serve } from '../serve/process.fixture.js';

const GAME = `
  import { commands, definePlugin } from 'arenakit';
  import { word } from './parts/word.js';
  import en from '../locales/en.json' with { type: 'json' };

  export default definePlugin({
    name: 'Live',
    locales: { en },
    setup(mg) {
      mg.use(commands).add('say', {
        run: ({ reply }) => reply('say', { word, seats: mg.config.get('maxPlayers') }),
      });
    },
  });`;

const blueprint = (arena) => `
name: Drawn
arena:
  name: ${arena}
  spawns: [{ x: 0.5, y: 65, z: 0.5 }]
`;

function project(type) {
  const folder = installSdkIn(folderWith());
  /** Saves as many editors do: a new file takes the place of the old file. */
  function save(name, text) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}~`, text);
    renameSync(`${path}~`, path);
    return path;
  }
  save('package.json', JSON.stringify({ type }));
  save('locales/en.json', '{ "say": "{{word}} for {{seats}}" }');
  save('src/parts/word.ts', `export const word: string = 'one';`);
  return { save, game: save('src/game.ts', GAME) };
}

it('serve --watch takes up each saved file, and outlasts broken edits', async () => {
  const modern = project('module');
  const older = project('commonjs');
  // Only an ES module can use `await` at its top level, and shares the server's copy of the SDK.
  const check = `import { Minigame } from 'arenakit'; await 0;`;
  const own = `setup(mg) { if (!(mg instanceof Minigame)) throw new Error('a second SDK');`;
  older.save('src/game.ts', check + GAME.replace('Live', 'Older').replace('setup(mg) {', own));
  const drawn = modern.save('drawn.yml', blueprint('first'));
  const server = await serve([modern.game, older.game, drawn, '--watch', '--bots', '1']);
  async function after(edit, expected) {
    const from = server.output.length;
    edit();
    await server.prints(expected, from);
  }
  const saving = (name, text, expected) => after(() => modern.save(name, text), expected);
  await server.type('live say', 'one for 32');

  await saving('src/parts/word.ts', `export const word = 'two';`, 'Reloaded Live.');
  await saving('locales/en.json', '{ "say": "{{word}} of {{seats}}" }', 'Reloaded Live.');
  const config = join(server.data, 'plugins/live/config.yml');
  await after(() => writeFileSync(config, 'maxPlayers: 5'), 'Reloaded the config');
  await server.type('live say', 'two of 5');

  await after(() => writeFileSync(config, 'maxPlayer: 6'), 'Did you mean "maxPlayers"?');
  await after(() => writeFileSync(config, 'maxPlayers: 5'), 'Reloaded the config');
  await saving('src/game.ts', GAME.replace('setup(mg) {', 'setup(mg) {{'), 'Live stays as it was');
  await saving('src/game.ts', GAME.replace('mg.use', 'mg.ues'), 'mg.ues is not a function');
  await saving('src/game.ts', GAME.replace('parts/word', 'next'), 'Live stays as it was');
  await server.type('live say', 'two of 5');
  await saving('src/next.ts', `export const word = 'three';`, 'Reloaded Live.');
  await server.type('live say', 'three of 5');
  await saving('src/game.ts', GAME.replace('parts/word', 'new/folder/word'), 'stays as it was');
  await saving('src/new/folder/word.ts', `export const word = 'four';`, 'Reloaded Live.');
  await server.type('live say', 'four of 5');

  await after(
    () => older.save('src/parts/word.ts', `export const word = 'new';`),
    'Reloaded Older.',
  );
  await server.type('older say', 'new for 32');

  await saving('drawn.yml', `${blueprint('second')}vicotry: []`, 'drawn.yml:6');
  await saving('drawn.yml', blueprint('second'), 'Reloaded Drawn.');
  await server.type('drawn list', 'second');
  expect(server.output).not.toContain('disconnected');
});
