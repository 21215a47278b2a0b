import { messageOf, show } from '@arenakit/base';
import { StaleHandleError, StorageError, type Json, type Storage } from '@arenakit/core';
import { readdir, readFile } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { KeyedQueue } from '../keyed-queue.js';
import { deleteDurably, writeDurably } from './durable-file.js';
import { decodeName, encodeName, LONGEST_SEGMENT } from './file-names.js';
import { DurableFolders, unlessMissing } from './folders.js';
import { DataFolderLockedError, lockFolder } from './lock.js';
import { JSON_FORMAT, type FileFormat } from './file-format.js';
import { readDocumentFile } from './read-document.js';
import { XML_FORMAT } from './xml.js';

/** Stores each collection in a folder, and each document in a file that is synced to disk. */
export class FileStorage implements Storage {
  /** The absolute path of the data folder. */
  readonly folder: string;
  readonly #folders: DurableFolders;
  readonly #unlock: () => Promise<void>;
  readonly #format: FileFormat;
  readonly #writes = new KeyedQueue();
  #closed = false;

  /** @internal */
  constructor(
    folder: string,
    format: FileFormat,
    folders: DurableFolders,
    unlock: () => Promise<void>,
  ) {
    this.folder = folder;
    this.#format = format;
    this.#folders = folders;
    this.#unlock = unlock;
  }

  async keys(collection: string): Promise<string[]> {
    const folder = join(this.folder, ...encodeName(collection));
    const files = await unlessMissing(readdir(folder, { recursive: true }), []);
    const { extension } = this.#format;
    return files
      .filter((file) => file.endsWith(extension))
      .flatMap((file) => decodeName(file.slice(0, -extension.length).split(sep)) ?? []);
  }

  async read(collection: string, key: string): Promise<Json | undefined> {
    return await readDocumentFile(this.locate(collection, key), this.#format);
  }

  write(collection: string, key: string, document: Json): Promise<void> {
    return this.#store(collection, key, document);
  }

  delete(collection: string, key: string): Promise<void> {
    return this.#store(collection, key, undefined);
  }

  locate(collection: string, key: string): string {
    return (
      join(this.folder, ...encodeName(collection), ...encodeName(key)) + this.#format.extension
    );
  }

  collections(): Promise<string[]> {
    return this.#collectionsUnder([]);
  }

  /** Waits for the writes that have started, and then lets another process open the folder. */
  async close(): Promise<void> {
    this.#closed = true;
    await this.#writes.drain();
    await this.#unlock();
  }

  async #store(collection: string, key: string, document: Json | undefined): Promise<void> {
    if (this.#closed) throw new StaleHandleError(`The storage in ${this.folder} has been closed.`);
    const path = this.locate(collection, key);
    try {
      await this.#writes.run(path, async () => {
        if (document === undefined) await deleteDurably(path, this.#folders);
        else await writeDurably(path, this.#format.print(document), this.#folders);
      });
    } catch (cause) {
      throw new StorageError(`${messageOf(cause)} (${path})`, { cause });
    }
  }

  async #collectionsUnder(parents: readonly string[]): Promise<string[]> {
    const names: string[] = [];
    for (const entry of await readdir(join(this.folder, ...parents), { withFileTypes: true })) {
      if (entry.isFile()) continue;
      const segments = [...parents, entry.name];
      const name = decodeName(segments);
      if (name !== undefined && (await this.keys(name)).length > 0) names.push(name);
      else if (entry.name.length === LONGEST_SEGMENT) {
        names.push(...(await this.#collectionsUnder(segments)));
      }
    }
    return names;
  }
}

/**
 * The version of the folder structure and the file names. A release that changes them must write
 * its version to the file `.layout`.
 */
const LAYOUT = '1';

async function assertLayout(folder: string): Promise<void> {
  const found = (await unlessMissing(readFile(join(folder, '.layout'), 'utf8'), LAYOUT)).trim();
  if (found === LAYOUT) return;
  throw new Error(`it has layout ${show(found)}, and only ${LAYOUT} is read. Update arenakit.`);
}

async function openFolder(folder: string, format: FileFormat): Promise<FileStorage> {
  const path = resolve(folder);
  const folders = new DurableFolders();
  try {
    await folders.create(path);
    await assertLayout(path);
    return new FileStorage(path, format, folders, await lockFolder(path));
  } catch (cause) {
    if (cause instanceof DataFolderLockedError) throw cause;
    throw new StorageError(`Cannot use ${path} as a data folder: ${messageOf(cause)}`, { cause });
  }
}

/**
 * Opens a folder of JSON files, and creates the folder if it is missing. Rejects if a running
 * process has the folder open.
 *
 * @example
 * ```ts
 * import { createEngine } from 'arenakit';
 * import { createHeadlessHost } from 'arenakit/headless';
 * import { openFileStorage } from 'arenakit/storage';
 *
 * const storage = await openFileStorage('data');
 * const host = await createHeadlessHost({ storage });
 * const engine = await createEngine({ host, storage });
 *
 * await engine.stop();
 * await host.close();
 * await storage.close();
 * ```
 */
export function openFileStorage(folder: string): Promise<FileStorage> {
  return openFolder(folder, JSON_FORMAT);
}

/**
 * Works like `openFileStorage`, but the files hold XML.
 *
 * @example
 * ```ts
 * import { openXmlStorage } from 'arenakit/storage';
 *
 * const storage = await openXmlStorage('data');
 * await storage.write('scores', 'ann', { wins: 3 });
 * await storage.close();
 * ```
 */
export function openXmlStorage(folder: string): Promise<FileStorage> {
  return openFolder(folder, XML_FORMAT);
}
