import { createTestServer } from 'arenakit/testing';
import fc from 'fast-check';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs/promises';
import { join, relative } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { folderWith } from '@arenakit/test-support/folder';
import { DataFolderLockedError, openFileStorage } from '../index.js';
import { decodeName, encodeName } from './file-names.js';

vi.mock('node:fs/promises', { spy: true });
vi.mock('node:timers/promises', { spy: true });
const realFs = await vi.importActual('node:fs/promises');

/** Lets a test see, or break, what is done to the real files. */
function interceptFiles(intercept) {
  vi.mocked(fs.open).mockImplementation(async (path, flags) => {
    const handle = await realFs.open(path, flags);
    intercept(handle, path);
    return handle;
  });
  onTestFinished(() => [fs.open, fs.rename].forEach((spy) => vi.mocked(spy).mockReset()));
}

/** Makes the next renames fail with this code. The waits between attempts take no time. */
function failRenames(code, times) {
  const rename = vi.mocked(fs.rename).mockClear();
  const error = Object.assign(new Error(`${code}: cannot rename`), { code });
  for (let i = 0; i < times; i++) rename.mockRejectedValueOnce(error);
  vi.mocked(setTimeout).mockClear().mockResolvedValue(undefined);
  onTestFinished(() => [fs.rename, setTimeout].forEach((spy) => vi.mocked(spy).mockReset()));
}

const NAMES = ['../x', '..', '.', '', 'a/b', 'a~b', 'a\\b', 'CON', 'con', '%41', '\ud800', '\0'];

describe('file names', () => {
  it('round-trip, and mean the same on every file system', () => {
    const name = fc.oneof(
      fc.constantFrom(...NAMES),
      fc.string({ unit: 'binary', maxLength: 200, size: 'max' }),
    );
    const property = fc.property(name, (key) => {
      const segments = encodeName(key);
      expect(decodeName(segments)).toBe(key);
      for (const segment of segments)
        expect(segment).toMatch(/^(?!(con|nul)$)[a-z0-9_%~+-]{1,201}$/);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
    expect(() => encodeName('x'.repeat(513))).toThrow(/longer than 512/);
  });
});

describe('a data folder', () => {
  it('syncs the file, renames it, and then syncs the folder, once for writers who finish together', async () => {
    const storage = await openFileStorage(folderWith());
    const steps = [];
    interceptFiles((handle, path) => {
      const sync = handle.sync.bind(handle);
      handle.sync = () => (steps.push(`sync ${relative(storage.folder, path) || '.'}`), sync());
    });
    vi.mocked(fs.rename).mockImplementation(
      (from, to) => (steps.push('rename'), realFs.rename(from, to)),
    );
    await storage.write('things', 'a', 1);
    await storage.delete('things', 'a');
    expect(steps.splice(0)).toEqual([
      'sync .',
      'sync things/a.json.tmp',
      'rename',
      'sync things',
      'sync things',
    ]);
    await Promise.all(Array.from({ length: 40 }, (_, i) => storage.write('things', `k${i}`, i)));
    expect(steps.filter((step) => step === 'sync things').length).toBeLessThan(40);
  });

  it('keeps the old document, and no debris, when the disk fills up halfway', async () => {
    const storage = await openFileStorage(folderWith());
    await storage.write('things', 'a', 'old');
    interceptFiles((handle) => {
      handle.writeFile = async (text) => {
        await handle.write(text.slice(0, 2));
        throw new Error('ENOSPC: no space left on device');
      };
    });
    await expect(storage.write('things', 'a', 'new')).rejects.toThrow(/ENOSPC.*a\.json/);
    expect([
      await storage.read('things', 'a'),
      await fs.readdir(join(storage.folder, 'things')),
    ]).toEqual(['old', ['a.json']]);
  });

  it.each(['EPERM', 'EACCES', 'EBUSY'])('retries a rename that fails with %s', async (code) => {
    const storage = await openFileStorage(folderWith());
    failRenames(code, 9);
    await storage.write('things', 'a', 'new');
    expect(await storage.read('things', 'a')).toBe('new');
    expect(vi.mocked(setTimeout).mock.calls).toEqual(Array(9).fill([100]));
  });

  it.each([
    ['EPERM', 10],
    ['EIO', 1],
  ])('keeps the old document when a rename fails with %s, after %i tries', async (code, tries) => {
    const storage = await openFileStorage(folderWith());
    await storage.write('things', 'a', 'old');
    failRenames(code, 20);
    await expect(storage.write('things', 'a', 'new')).rejects.toThrow(`${code}: cannot rename`);
    expect(fs.rename).toHaveBeenCalledTimes(tries);
    expect(await storage.read('things', 'a')).toBe('old');
    expect(await fs.readdir(join(storage.folder, 'things'))).toEqual(['a.json']);
  });

  const text = '{\r\n  "name": "Höhe"\r\n}\r\n';
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('reads a document that an editor saved as %s, and ignores backups', async (_, bytes) => {
    const storage = await openFileStorage(folderWith());
    await storage.write('things', 'a', 0);
    for (const file of ['a.json', 'a - Copy.json', 'a.json.bak']) {
      await fs.writeFile(join(storage.folder, 'things', file), bytes);
    }
    expect([await storage.keys('things'), await storage.read('things', 'a')]).toEqual([
      ['a'],
      { name: 'Höhe' },
    ]);
  });

  it.each([
    ['truncated', '{"version":1,"da', /JSON/],
    ['empty', '', /JSON/],
    ['in a code page', Buffer.from(text, 'latin1'), /not valid UTF-8/],
  ])('has a file that is %s reported by its path, and left alone', async (_, content, cause) => {
    const storage = await openFileStorage(folderWith());
    await storage.write('arenas', 'game/pit', 0);
    const file = join(storage.folder, 'arenas', 'game~pit.json');
    await fs.writeFile(file, content);
    const setup = (mg) => mg.createArena('pit', { world: 'world', x: 0, y: 0, z: 0 });
    const server = await createTestServer({
      storage,
      plugins: [{ name: 'Game', setup }],
      log: () => {},
    });
    await server.stop();
    expect(server.logs[0].message).toContain(file);
    expect(server.logs[0].message).toMatch(cause);
    expect(await fs.readFile(file)).toEqual(Buffer.from(content));
  });

  it('is refused while another process has it, and not once that has died', async () => {
    const folder = folderWith();
    const index = fileURLToPath(new URL('../index.ts', import.meta.url));
    const script = `const { openFileStorage } = await import(process.argv[1]);
      await openFileStorage(process.argv[2]); console.log('open'); process.stdin.resume();`;
    const child = spawn(process.execPath, [
      '--import',
      'tsx',
      '--input-type=module',
      '-e',
      script,
      index,
      folder,
    ]);
    onTestFinished(() => void child.kill('SIGKILL'));
    await once(child.stdout, 'data');
    await expect(openFileStorage(folder)).rejects.toThrow(
      `${folder} is in use by process ${child.pid}.`,
    );
    child.kill('SIGKILL');
    await once(child, 'exit');
    await (await openFileStorage(folder)).close();
    expect(await fs.readdir(join(folder, '.lock'))).toEqual([]);
  });

  it('is opened by only one of several that start together', async () => {
    const folder = folderWith();
    const results = await Promise.allSettled([1, 2, 3].map(() => openFileStorage(folder)));
    const refusals = results.filter(({ reason }) => reason instanceof DataFolderLockedError);
    expect(refusals.length).toBe(2);
  });

  it.runIf(process.platform === 'linux')(
    'is not locked by a dead process whose id was reused',
    async () => {
      const folder = folderWith();
      await fs.mkdir(join(folder, '.lock'));
      await fs.writeFile(join(folder, '.lock', `${process.pid}-0000x1-abcd`), '');
      expect((await openFileStorage(folder)).folder).toBe(folder);
    },
  );

  it('stays locked by a running process whose start time cannot be read', async () => {
    const lockFile = `${process.pid}-0000x1-abcd`;
    const folder = folderWith({ [`.lock/${lockFile}`]: '' });
    vi.mocked(fs.readFile).mockImplementation((path, options) =>
      path.startsWith('/proc/')
        ? Promise.reject(new Error('hidden'))
        : realFs.readFile(path, options),
    );
    onTestFinished(() => void vi.mocked(fs.readFile).mockReset());
    await expect(openFileStorage(folder)).rejects.toThrow(`is in use by process ${process.pid}.`);
    expect(await fs.readdir(join(folder, '.lock'))).toEqual([lockFile]);
  });

  it('is not in use when it is a copy, and still is when it has been moved', async () => {
    const parent = folderWith();
    await openFileStorage(join(parent, 'live'));
    await fs.cp(join(parent, 'live'), join(parent, 'copy'), { recursive: true });
    await (await openFileStorage(join(parent, 'copy'))).close();
    expect(await fs.readdir(join(parent, 'copy/.lock'))).toEqual([]);
    await fs.rename(join(parent, 'live'), join(parent, 'moved'));
    await expect(openFileStorage(join(parent, 'moved'))).rejects.toThrow('is in use');
  });

  it.skipIf(process.platform === 'win32')('tells a reused process id without /proc', async () => {
    vi.mocked(fs.readFile).mockImplementation((path, options) =>
      path.startsWith('/proc/')
        ? Promise.reject(new Error('hidden'))
        : realFs.readFile(path, options),
    );
    onTestFinished(() => void vi.mocked(fs.readFile).mockReset());
    const anHourEarlier = Math.round(performance.timeOrigin) - 3_600_000;
    const folder = folderWith({ [`.lock/${process.pid}-t${anHourEarlier}-abcd`]: '' });
    await openFileStorage(folder);
    await expect(openFileStorage(folder)).rejects.toThrow(`is in use by process ${process.pid}.`);
  });

  it('is used with one warning if it cannot be synced, but not if the disk fails', async () => {
    const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    let code = 'EINVAL';
    interceptFiles((handle, path) => {
      if (path.endsWith('.tmp')) return;
      handle.sync = () => Promise.reject(Object.assign(new Error(code), { code }));
    });
    const storage = await openFileStorage(folderWith());
    await storage.write('things', 'a', 1);
    expect(await storage.read('things', 'a')).toBe(1);
    expect(warning.mock.calls).toEqual([[expect.stringContaining('cannot be synced to disk')]]);
    code = 'EIO';
    await expect(storage.write('things', 'a', 2)).rejects.toThrow('EIO');
  });

  it('retries a deletion that a scanner blocks', async () => {
    const storage = await openFileStorage(folderWith());
    await storage.write('things', 'a', 1);
    failRenames('EBUSY', 0);
    vi.mocked(fs.rm).mockRejectedValueOnce(Object.assign(new Error('busy'), { code: 'EBUSY' }));
    await storage.delete('things', 'a');
    expect(await storage.keys('things')).toEqual([]);
  });

  it('says so when its path is a file', async () => {
    const file = join(folderWith(), 'file');
    await fs.writeFile(file, '');
    await expect(openFileStorage(file)).rejects.toThrow(`Cannot use ${file} as a data folder`);
  });
});

it('refuses a folder that a later release has laid out anew', async () => {
  await expect(openFileStorage(folderWith({ '.layout': '2\n' }))).rejects.toThrow(
    /layout "2", and only 1 is read/,
  );
});
