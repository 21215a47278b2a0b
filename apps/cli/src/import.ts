import { formatLogEntry, readName } from '@arenakit/base';
import {
  importMglib,
  pluginFolder,
  readMglibFolder,
  type ImportResult,
  type MglibFolder,
} from '@arenakit/files/internal';
import { createHeadlessHost } from '@arenakit/headless';
import { lobby } from '@arenakit/lobby';
import { createEngine, i18n } from '@arenakit/sdk';
import { openFileStorage } from '@arenakit/storage';
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';

export interface ImportOptions {
  readonly plugin: string;
  readonly data: string;
}

/** Returns the path with symbolic links resolved. The last parts of the path need not exist. */
function realPath(path: string): string {
  if (existsSync(path) || dirname(path) === path) return realpathSync(path);
  return join(realPath(dirname(path)), basename(path));
}

function assertOutsideSource(source: string, { plugin, data }: ImportOptions): void {
  const inside = (path: string): boolean =>
    (realPath(resolve(path)) + sep).startsWith(realPath(resolve(source)) + sep);
  if (inside(data) || inside(pluginFolder(data, plugin))) {
    throw new Error(`The import would write into ${source}, its source. Choose another --data.`);
  }
}

/** Imports through an engine, so that arenas and signs are checked and stored in the usual way. */
async function store(source: MglibFolder, name: string, data: string): Promise<ImportResult> {
  const storage = await openFileStorage(data);
  try {
    const host = await createHeadlessHost({
      storage,
      clock: Date.now,
      log: (entry) => console.error(formatLogEntry(entry)),
    });
    const engine = await createEngine({ host, storage, features: [i18n, lobby] });
    try {
      return await importMglib(source, await engine.registerPlugin({ name, setup() {} }), data);
    } finally {
      await engine.stop().finally(() => host.close());
    }
  } finally {
    await storage.close();
  }
}

export async function runImport(folder: string, options: ImportOptions): Promise<void> {
  const name = readName(options.plugin, "The plugin's name");
  const source = await readMglibFolder(folder);
  assertOutsideSource(folder, options);
  const { taken, skipped, notes } = await store(source, name, options.data);
  for (const [label, lines] of Object.entries({ Took: taken, Skipped: skipped, Note: notes })) {
    for (const line of lines) console.log(`${label.padEnd(8)}${line}`);
  }
  console.log(
    `Imported ${taken.length} for ${name} into ${options.data}, and skipped ${skipped.length}.`,
  );
}
