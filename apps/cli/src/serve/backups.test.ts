import { restoreBackup } from '@arenakit/storage/internal';
import { folderWith } from '@arenakit/test-support/folder';
import { openFileStorage } from 'arenakit/storage';
import { createTestServer } from 'arenakit/testing';
import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { addBackupCommand } from './backup-command.js';
import { Backups } from './backups.js';

async function serverWith(settings = {}, files = {}) {
  const storage = await openFileStorage(folderWith(files));
  const server = await createTestServer({ storage, log() {} });
  const mg = await server.engine.registerPlugin({ name: 'arenakit', setup() {} });
  const backups = new Backups(
    { host: server.host, storage },
    { backupKeep: 2, ...settings },
    mg.log,
  );
  onTestFinished(() => backups.close());
  addBackupCommand(mg, backups);
  const logged = () => server.logs.map(({ message }) => message);
  return { server, backups, logged, listed: () => readdirSync(backups.folder).sort() };
}

describe('the command backup', () => {
  it('saves first, and lets a player choose only a name', async () => {
    const { server, backups, listed } = await serverWith();
    const bob = await server.connect('Bob');
    await bob.command('/backup mine');
    const ann = await server.connect('Ann', { permissions: ['arenakit.backup'] });
    await ann.command('/backup ../server.yml');
    expect(ann.messages.at(-1)).toContain("A backup's name has");
    ann.give('diamond');
    await ann.command('/backup monday');
    const file = join(backups.folder, 'monday.zip');
    await expect.poll(() => ann.messages.at(-1)).toBe(`The backup is in ${file}.`);
    await ann.command('/backup monday.zip');
    await expect.poll(() => ann.messages.at(-1)).toContain('exists already');
    expect(listed()).toEqual(['monday.zip']);

    const folder = folderWith();
    await restoreBackup(file, folder);
    const next = await createTestServer({ storage: await openFileStorage(folder) });
    expect((await next.connect('Ann')).inventory[0].type).toBe('minecraft:diamond');
  });
});

describe('a schedule of backups', () => {
  const OLD = [
    'manual-2001-01-01_00-00-00Z.zip',
    'scheduled-2001-01-01_00-00-00Z.zip',
    'scheduled-2001-01-02_00-00-00Z.zip',
    'scheduled-2001-01-03_00-00-00Z.zip.backup.tmp',
    'scheduled-hub-2001-01-01_00-00-00Z.zip',
  ];
  const oldFiles = Object.fromEntries(OLD.map((name) => [`backups/${name}`, '']));

  it("runs at its time, and keeps the last few of this server's", async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
    onTestFinished(() => void vi.useRealTimers());
    vi.setSystemTime(new Date(2030, 0, 1, 3, 59));
    const { backups, listed } = await serverWith({ backupSchedule: '0 4 * * *' }, oldFiles);
    await vi.advanceTimersByTimeAsync(59_000);
    expect(backups.isRunning).toBe(false);
    vi.advanceTimersByTime(1000);
    expect(backups.isRunning).toBe(true);
    vi.useRealTimers();
    const newest = expect.stringMatching(/^scheduled-20(29|30)-.*Z\.zip$/);
    await expect.poll(listed).toEqual([OLD[0], OLD[2], newest, OLD[4]]);
  });

  it('reads ~ in its folder as the home folder', async () => {
    const { backups } = await serverWith({ backupFolder: '~/saves' });
    expect(backups.folder).toBe(join(homedir(), 'saves'));
  });

  it('deletes nothing after a failure, and does not overlap', async () => {
    const { server, backups, listed, logged } = await serverWith({ backupKeep: 1 }, oldFiles);
    vi.spyOn(server.host, 'save').mockRejectedValue(new Error('the disk is full'));
    await backups.close();
    await Promise.all([backups.takeScheduled(), backups.takeScheduled()]);
    expect(logged()).toEqual([
      'Skipped a scheduled backup, because another one is still running.',
      'The backup has the worlds and players of the last save: the disk is full.',
      'The scheduled backup failed: The server is stopping.',
    ]);
    expect(listed()).toEqual(OLD);
  });
});
