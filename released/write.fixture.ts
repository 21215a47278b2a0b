// Writes released/<version>: npm run released
import { openFileStorage, openMysqlStorage, openXmlStorage } from 'arenakit/storage';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { mariadbd, startMariadb } from '@arenakit/test-support/mariadb';
import { playAddon } from './bedrock.fixture.js';
import { dump } from './mysql.fixture.js';
import { playScene } from './scene.fixture.js';

const target = join(import.meta.dirname, manifest.version);
if (existsSync(target)) {
  console.error(`${target} exists. Raise the version, or delete it if it was never released.`);
  process.exit(1);
}
if (mariadbd === undefined) process.exit(1);

const scratch = mkdtempSync(join(tmpdir(), 'arenakit-released-'));
const draft = join(scratch, 'draft');
mkdirSync(draft);

async function writeFolder(name: string, open: typeof openFileStorage, recording?: string) {
  const live = join(scratch, name);
  const storage = await open(live);
  // The lock belongs to this process. The schema is large, and is written again at each load.
  const filter = (path: string) => !['.lock', 'config.schema.json'].includes(basename(path));
  await playScene(storage, {
    ownersFolder: recording ? live : join(scratch, `${name}-owner`),
    recording,
    capture: () => cpSync(live, join(draft, name), { recursive: true, filter }),
  });
  await storage.close();
}

async function writeDatabase() {
  const mariadb = await startMariadb();
  try {
    const { name, url } = await mariadb.createDatabase();
    const storage = await openMysqlStorage(url);
    await playScene(storage, {
      ownersFolder: join(scratch, 'mysql-owner'),
      capture: async () =>
        writeFileSync(join(draft, 'mysql.sql'), await dump(mariadb.asRoot, name)),
    });
    await storage.close();
  } finally {
    await mariadb.remove();
  }
}

try {
  await writeFolder('data', openFileStorage, join(draft, 'round.replay'));
  await writeFolder('xml', openXmlStorage);
  await writeDatabase();
  writeFileSync(join(draft, 'bedrock.json'), `${JSON.stringify(await playAddon())}\n`);
  // The scene sets the exit code if the engine logged a warning or an error.
  if (!process.exitCode) cpSync(draft, target, { recursive: true });
  console.log(process.exitCode ? 'Nothing was written.' : `Wrote ${target}.`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
