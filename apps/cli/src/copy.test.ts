import { openFileStorage, openXmlStorage } from 'arenakit/storage';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { folderWith } from '@arenakit/test-support/folder';
import { mariadbd, startMariadb } from '@arenakit/test-support/mariadb';
import { runCopy } from './copy.js';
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

  it('makes no folder of a missing source', async () => {
    const missing = join(folderWith(), 'typo');
    await expect(runCopy(missing, folderWith(), {})).rejects.toThrow('There is no folder');
    expect(existsSync(missing)).toBe(false);
  });

  it.skipIf(!mariadbd)('moves data to where serve --mysql goes on with it', async () => {
    const database = await startMariadb();
    onTestFinished(() => database.remove());
    const { url, name } = await database.createDatabase();
    await runCopy(await folderWithVisits(41), url, {});
    const plugin = writeFile(
      'visits.ts',
      `import { data } from 'arenakit/data';
       import * as z from ${JSON.stringify(import.meta.resolve('zod/mini'))};
       export default { name: 'Visits', async setup(mg) {
         await mg.use(data).collection('counts', { schema: z.int() }).update('all', (n) => n + 1);
       } };`,
    );
    const server = await serve([plugin, '--mysql', url]);
    expect(await server.kill('SIGTERM')).toBe(0);
    const rows = await database.asRoot(`SELECT document FROM ${name}.arenakit_documents`);
    expect(rows.map(({ document }) => JSON.parse(document).data)).toEqual([42]);
  });
});
