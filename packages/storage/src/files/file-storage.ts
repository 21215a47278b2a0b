import { messageOf, StaleHandleError, StorageError, type Json, type Storage } from '@arenakit/core';
import { Low } from 'lowdb';
import { readdir } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { DurableFile, type Contents } from './durable-file.js';
import { decodeName, encodeName } from './file-names.js';
import { Folders, unlessMissing } from './folders.js';
import { DataFolderLockedError, lockFolder } from './lock.js';

const EXTENSION = '.json';

/** A folder per collection, and a lowdb file per document. */
export class FileStorage implements Storage {
  readonly folder: string;
  readonly #folders: Folders;
  readonly #unlock: () => Promise<void>;
  /** The latest write to each file, which the next one waits for. */
  readonly #writing = new Map<string, Promise<void>>();
  #closed = false;

  /** @internal */
  constructor(folder: string, folders: Folders, unlock: () => Promise<void>) {
    this.folder = folder;
    this.#folders = folders;
    this.#unlock = unlock;
  }

  async keys(collection: string): Promise<string[]> {
    const folder = join(this.folder, ...encodeName(collection));
    const files = await unlessMissing(readdir(folder, { recursive: true }), []);
    return files
      .filter((file) => file.endsWith(EXTENSION))
      .flatMap((file) => decodeName(file.slice(0, -EXTENSION.length).split(sep)) ?? []);
  }

  async read(collection: string, key: string): Promise<Json | undefined> {
    const database = this.#database(this.locate(collection, key), undefined);
    await database.read();
    return database.data.document;
  }

  write(collection: string, key: string, document: Json): Promise<void> {
    return this.#store(collection, key, document);
  }

  delete(collection: string, key: string): Promise<void> {
    return this.#store(collection, key, undefined);
  }

  locate(collection: string, key: string): string {
    return join(this.folder, ...encodeName(collection), ...encodeName(key)) + EXTENSION;
  }

  /** Waits for the writes under way, and lets another process open the folder. */
  async close(): Promise<void> {
    this.#closed = true;
    await Promise.allSettled(this.#writing.values());
    await this.#unlock();
  }

  async #store(collection: string, key: string, document: Json | undefined): Promise<void> {
    if (this.#closed) throw new StaleHandleError(`The storage in ${this.folder} has been closed.`);
    const path = this.locate(collection, key);
    const write = (): Promise<void> => this.#database(path, document).write();
    const writing = this.#writing.get(path)?.then(write, write) ?? write();
    this.#writing.set(path, writing);
    try {
      await writing;
    } catch (cause) {
      throw new StorageError(`${messageOf(cause)} (${path})`, { cause });
    } finally {
      if (this.#writing.get(path) === writing) this.#writing.delete(path);
    }
  }

  #database(path: string, document: Json | undefined): Low<Contents> {
    return new Low(new DurableFile(path, this.#folders), { document });
  }
}

/** Creates the folder if need be. Rejects if a running process has it open. */
export async function openFileStorage(folder: string): Promise<FileStorage> {
  const path = resolve(folder);
  const folders = new Folders();
  try {
    await folders.create(path);
    return new FileStorage(path, folders, await lockFolder(path));
  } catch (cause) {
    if (cause instanceof DataFolderLockedError) throw cause;
    throw new StorageError(`Cannot use ${path} as a data folder: ${messageOf(cause)}`, { cause });
  }
}
