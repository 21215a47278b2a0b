import { createHeadlessHost, HeadlessPlayer } from 'arenakit/headless';
import { openFileStorage, openXmlStorage } from 'arenakit/storage';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { folderWith } from '@arenakit/test-support/folder';
import { mariadbd, startMariadb } from '@arenakit/test-support/mariadb';
import { runCopy } from './copy.js';
import { runRestore } from './restore.js';
import { serve, writeFile } from './serve/process.fixture.js';

const VISITS = 'shared/visits/counts';

async function folderWithVisits(count) {
  vi.spyOn(console, 'log').mockImplementation(() => {});
  const storage = await openFileStorage(folderWith());
  await storage.write(VISITS, 'all', { version: 1, data: count });
  await storage.write('signs', 'a', { version: 1, data: {} });
  await storage.close();
  return storage.folder;
}

describe('arenakit copy', () => {
  it("takes plugins' data, or everything, and keeps what differs unless told", async () => {
    const complaints = vi.spyOn(console, 'error').mockImplementation(() => {});
    const target = folderWith();
    const contents = async () => {
      const storage = await openXmlStorage(target);
      const found = [(await storage.read(VISITS, 'all')).data, await storage.keys('signs')];
      return storage.close().then(() => found);
    };
    expect(await runCopy(await folderWithVisits(1), `xml:${target}`, {})).toBe(true);
    const newer = await folderWithVisits(2);
    expect(await runCopy(newer, `xml:${target}`, {})).toBe(false);
    expect([await contents(), complaints.mock.calls.length]).toEqual([[1, []], 1]);
    await runCopy(newer, `xml:${target}`, { all: true, overwrite: true });
    expect(await contents()).toEqual([2, ['a']]);
  });

  it('hides no chunk or name when it adds everything to a folder that was used', async () => {
    vi.spyOn(console, 'log').mockImplementation(() => {});
    vi.spyOn(console, 'error').mockImplementation(() => {});
    async function onHost(folder, work) {
      const storage = await openFileStorage(folder);
      const host = await createHeadlessHost({ storage });
      const result = work(host, host.getWorld('world'));
      await host.close();
      await storage.close();
      return result;
    }
    const [source, target] = [folderWith(), folderWith()];
    const far = { x: 500, y: 64, z: 0 };
    await onHost(target, (_, world) =>
      world.setBlock({ ...far, x: 0 }, { state: 'minecraft:stone' }),
    );
    await onHost(source, (host, world) => {
      world.setBlock(far, { state: 'minecraft:gold_block' });
      host.connect(new HeadlessPlayer(host, { name: 'Ann' }));
    });
    await runCopy(source, target, { all: true });
    const found = await onHost(target, (host, world) => [
      world.getBlock(far).state,
      host.findPlayer('ann')?.name,
    ]);
    expect(found).toEqual(['minecraft:gold_block', 'Ann']);
  });

  it('writes nothing to its source, and refuses one that is in use', async () => {
    const source = await folderWithVisits(1);
    rmSync(join(source, '.lock'), { recursive: true });
    const before = readdirSync(source, { recursive: true });
    expect(await runCopy(source, folderWith(), {})).toBe(true);
    await expect(runCopy(source, `xml:${source}`, {})).rejects.toThrow('must be different');
    expect(readdirSync(source, { recursive: true })).toEqual(before);
    await openFileStorage(source);
    await expect(runCopy(source, folderWith(), {})).rejects.toThrow('is in use');
  });

  it('makes no folder of a missing source', async () => {
    const missing = join(folderWith(), 'typo');
    await expect(runCopy(missing, folderWith(), {})).rejects.toThrow('There is no folder');
    expect(existsSync(missing)).toBe(false);
  });

  it.skipIf(!mariadbd)(
    'moves data to where serve --mysql goes on with it, and back from a backup',
    async () => {
      const database = await startMariadb();
      onTestFinished(() => database.remove());
      const { url, name } = await database.createDatabase();
      vi.stubEnv('ARENAKIT_MYSQL', url);
      await runCopy(await folderWithVisits(41), 'mysql:', {}).finally(() => vi.unstubAllEnvs());
      const plugin = writeFile(
        'visits.ts',
        `import { data } from 'arenakit/data';
       import * as z from ${JSON.stringify(import.meta.resolve('zod/mini'))};
       export default { name: 'Visits', async setup(mg) {
         await mg.use(data).collection('counts', { schema: z.int() }).update('all', (n) => n + 1);
       } };`,
      );
      const server = await serve([plugin, '--mysql', url]);
      const backup = join(folderWith(), 'monday.zip');
      await server.type(`backup ${backup}`, `The backup is in ${backup}.`);
      expect(await server.kill('SIGTERM')).toBe(0);
      const rows = await database.asRoot(`SELECT document FROM ${name}.arenakit_documents`);
      expect(rows.map(({ document }) => JSON.parse(document).data)).toEqual([42]);

      const data = folderWith();
      await runRestore(backup, { data });
      const tables = join(data, 'mysql.backup');
      expect(vi.mocked(console.log).mock.lastCall[0]).toContain(`copy "${tables}" mysql: --all`);
      expect(existsSync(join(data, 'server.yml'))).toBe(true);
      const next = await database.createDatabase();
      await runCopy(tables, next.url, { all: true });
      expect(await database.asRoot(`SELECT document FROM ${next.name}.arenakit_documents`)).toEqual(
        rows,
      );
    },
  );
});
