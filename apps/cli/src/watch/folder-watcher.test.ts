import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { folderWith } from '@arenakit/test-support/folder';
import { FolderWatcher } from './folder-watcher.js';

async function watching(...folders) {
  const root = folderWith({ 'src/game.ts': '', 'src/other/unwatched.ts': '' });
  const path = (name) => join(root, name);
  const reported = new Set();
  const watcher = new FolderWatcher({
    onChange: async (files) => files.forEach((file) => reported.add(file)),
    onError: (error) => reported.add(error),
  });
  onTestFinished(() => watcher.close());
  await watcher.add(folders.map(path));

  async function expectReport(name) {
    await vi.waitFor(() => expect([...reported]).toEqual([path(name)]), { timeout: 20_000 });
    reported.clear();
  }
  return { path, watcher, expectReport };
}

it('reports a file each time that an editor replaces it, and no other file', async () => {
  const { path, expectReport } = await watching('src');
  for (const name of ['src/.game.ts.swp', 'src/notes.txt', 'src/other/unwatched.ts', 'above.ts']) {
    writeFileSync(path(name), 'edited');
  }
  for (const text of ['one', 'two']) {
    writeFileSync(path('src/game.ts~'), text);
    renameSync(path('src/game.ts~'), path('src/game.ts'));
    await expectReport('src/game.ts');
  }
});

it('reports the first file of a folder that did not exist', async () => {
  const { path, expectReport } = await watching('src', 'data/plugins/locales');
  mkdirSync(path('data/plugins/locales'), { recursive: true });
  writeFileSync(path('data/plugins/locales/en.yml'), '');
  await expectReport('data/plugins/locales/en.yml');
});

it('goes on watching a folder that is deleted and created again at once', async () => {
  const { path, expectReport } = await watching('src');
  rmSync(path('src'), { recursive: true });
  mkdirSync(path('src'));
  writeFileSync(path('src/game.ts'), 'one');
  await expectReport('src/game.ts');
  writeFileSync(path('src/game.ts'), 'two');
  await expectReport('src/game.ts');
});

it('watches the old folders and the added folder', async () => {
  const { path, watcher, expectReport } = await watching('src');
  await watcher.add([path('src/other')]);
  for (const name of ['src/other/unwatched.ts', 'src/game.ts']) {
    writeFileSync(path(name), 'edited');
    await expectReport(name);
  }
});
