import { folderWith } from '@arenakit/test-support/folder';
import { zipSync } from 'fflate';
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openFileStorage } from '../index.js';
import { restoreBackup, writeBackup } from '../internal.js';

const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(join(folder, name)).isFile())
    .sort();

async function restored(file) {
  const folder = join(folderWith(), 'new/data');
  await restoreBackup(file, folder);
  return folder;
}

describe('a backup', () => {
  it("has documents and the owner's files, but no lock, link or other backup", async () => {
    const map = randomBytes(1_200_000);
    const folder = folderWith({
      'maps/Höhle/region/r.0.0.mca': map,
      'plugins/game/config.yml': '',
      'host/broken.json': '{"vers',
      'host/half.json.tmp': '{',
    });
    fs.writeFileSync(join(folder, 'server.yml'), 'port: 1', { mode: 0o600 });
    fs.symlinkSync(folderWith({ 'pit.schem': 'pit' }), join(folder, 'schematics'));
    fs.symlinkSync(folderWith({ private: 'no' }), join(folder, 'maps/link'));
    const storage = await openFileStorage(folder);
    await storage.write('template-blocks', 'game/castle/1', [1]);
    await writeBackup(join(folder, 'backups/first.zip'), { storage });
    const file = join(folder, 'second');
    expect(await writeBackup(file, { storage })).toEqual({ leftOut: [join(folder, 'maps/link')] });

    const copy = await restored(file);
    expect(filesIn(copy)).toEqual([
      'host/broken.json',
      'maps/Höhle/region/r.0.0.mca',
      'plugins/game/config.yml',
      'schematics/pit.schem',
      'server.yml',
      'template-blocks/game~castle~1.json',
    ]);
    expect(fs.readFileSync(join(copy, 'maps/Höhle/region/r.0.0.mca')).equals(map)).toBe(true);
    const modes = [file, join(copy, 'server.yml')].map((path) => fs.statSync(path).mode & 0o777);
    expect(modes).toEqual([0o600, 0o600]);
  });

  it('has the documents of one instant, while they are changed, added and deleted', async () => {
    const storage = await openFileStorage(folderWith());
    const keys = Array.from({ length: 20 }, (_, i) => `k${i}`);
    for (const key of keys) await storage.write('things', key, 'old');
    const takeSnapshot = storage.snapshot.bind(storage);
    storage.snapshot = () => {
      const snapshot = takeSnapshot();
      const changes = keys.flatMap((key, i) => [
        i % 2 ? storage.delete('things', key) : storage.write('things', key, 'new'),
        storage.write('later', key, 'new'),
      ]);
      // The backup begins to read only when all of the changes are on the disk.
      snapshot.taken = Promise.all([snapshot.taken, ...changes]);
      return snapshot;
    };
    const file = join(folderWith(), 'backup.zip');
    await writeBackup(file, { storage });

    const copy = await openFileStorage(await restored(file));
    expect(await copy.collections()).toEqual(['things']);
    expect(keys.map((key) => copy.readSync('things', key))).toEqual(keys.map(() => 'old'));
    expect(await storage.read('things', 'k0')).toBe('new');
  });

  it('replaces no file, and leaves nothing behind when it is cancelled', async () => {
    const storage = await openFileStorage(folderWith());
    const folder = folderWith({ taken: 'mine' });
    await expect(writeBackup(join(folder, 'taken'), { storage })).rejects.toThrow('exists already');
    const signal = AbortSignal.abort(new Error('stopping'));
    await expect(writeBackup(join(folder, 'a'), { storage, signal })).rejects.toThrow('stopping');
    await writeBackup(join(folder, 'b'), { storage });
    expect(filesIn(folder)).toEqual(['b', 'taken']);
  });
});

describe('a restore', () => {
  const manifest = (version = 1) =>
    JSON.stringify({ version, data: { takenAt: '2026-01-02T03:04:05Z', hasDatabase: false } });
  function zipWith(files, first = { '.arenakit-backup.json': manifest() }) {
    const entries = Object.entries({ ...first, ...files }).map(([name, content]) => [
      name,
      Array.isArray(content) ? content : Buffer.from(content),
    ]);
    return Buffer.from(zipSync(Object.fromEntries(entries), { level: 0 }));
  }
  const good = zipWith({ 'a/first.json': '1', 'b/second.json': 'intact' });
  const link = [Buffer.from('..'), { os: 3, attrs: 0o120777 << 16 }];

  it.each([
    ['a path with ..', zipWith({ 'a/../../out': 'x' }), 'leads out of the data folder'],
    ['a path with ..\\', zipWith({ '..\\out': 'x' }), 'leads out of the data folder'],
    ['a link', zipWith({ up: link, 'up/out': 'x' }), '"up" is a link'],
    ['another zip', zipWith({ a: 'x' }, {}), 'the command backup did not make it'],
    ['a newer backup', zipWith({}, { '.arenakit-backup.json': manifest(2) }), 'newer release'],
    ['half a backup', good.subarray(0, 200), 'it ends too early'],
    [
      'a changed byte',
      Buffer.from(good.toString('latin1').replace('intact', 'intakt'), 'latin1'),
      '"b/second.json" has a wrong checksum',
    ],
  ])('refuses %s, and leaves nothing behind', async (_, bytes, fault) => {
    const parent = folderWith({ 'backup.zip': bytes });
    const restoring = restoreBackup(join(parent, 'backup.zip'), join(parent, 'data'));
    await expect(restoring).rejects.toThrow(fault);
    expect(fs.readdirSync(parent)).toEqual(['backup.zip']);
  });

  it('refuses an absolute path', async () => {
    const parent = folderWith();
    const file = join(parent, 'backup.zip');
    fs.writeFileSync(file, zipWith({ [join(parent, 'out')]: 'x' }));
    await expect(restoreBackup(file, join(parent, 'data'))).rejects.toThrow('leads out');
    expect(fs.readdirSync(parent)).toEqual(['backup.zip']);
  });

  it('refuses a folder that is not empty, but takes the top of an empty disk', async () => {
    const file = join(folderWith({ 'backup.zip': good }), 'backup.zip');
    const used = folderWith({ 'a/first.json': 'mine' });
    await expect(restoreBackup(file, used)).rejects.toThrow(`${used} is not empty`);
    expect(fs.readFileSync(join(used, 'a/first.json'), 'utf8')).toBe('mine');
    expect((await restoreBackup(file, folderWith({ 'lost+found/x': '' }))).fileCount).toBe(2);
  });

  it('that was killed leaves a folder that no server opens', async () => {
    const opening = openFileStorage(folderWith({ '.restoring': '' }));
    await expect(opening).rejects.toThrow('a restore into it has not finished');
  });
});
