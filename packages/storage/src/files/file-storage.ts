import { messageOf } from '@arenakit/base';
import { StaleHandleError, StorageError, type Json, type Storage } from '@arenakit/core';
import { readdir } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { KeyedQueue } from '../keyed-queue.js';
import { deleteDurably, writeDurably } from './durable-file.js';
import type { FileFormat } from './file-format.js';
import { decodeName, encodeName, LONGEST_SEGMENT } from './file-names.js';
import { FolderSnapshot } from './folder-snapshot.js';
import { unlessMissing, type DurableFolders } from './folders.js';
import { readDocumentFile, readDocumentFileSync } from './read-document.js';

/** A long list of names is decoded in slices of this size, so that ticks can run in between. */
const NAMES_AT_ONCE = 2000;

/** The things that a storage needs to change its folder. */
interface WriteAccess {
  readonly folders: DurableFolders;
  unlock(): Promise<void>;
}

/** Stores each collection in a folder, and each document in a file that is synced to disk. */
export class FileStorage implements Storage {
  /** The absolute path of the data folder. */
  readonly folder: string;
  readonly #format: FileFormat;
  readonly #access: WriteAccess | undefined;
  readonly #writes = new KeyedQueue();
  #snapshot: FolderSnapshot | undefined;
  #closed = false;

  /** @internal */
  constructor(folder: string, format: FileFormat, access: WriteAccess | undefined) {
    this.folder = folder;
    this.#format = format;
    this.#access = access;
  }

  async keys(collection: string): Promise<string[]> {
    const { extension } = this.#format;
    const files = await this.#filesIn(join(this.folder, ...encodeName(collection)));
    const keys: string[] = [];
    for (const [index, file] of files.entries()) {
      if ((index + 1) % NAMES_AT_ONCE === 0) await setImmediate();
      if (!file.endsWith(extension)) continue;
      const key = decodeName(file.slice(0, -extension.length).split(sep));
      if (key !== undefined) keys.push(key);
    }
    return keys;
  }

  async read(collection: string, key: string): Promise<Json | undefined> {
    return await readDocumentFile(this.locate(collection, key), this.#format);
  }

  readSync(collection: string, key: string): Json | undefined {
    return readDocumentFileSync(this.locate(collection, key), this.#format);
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

  /**
   * @internal Begins a snapshot, which the caller must close. `whileUnchanged` runs at its instant,
   * while no file changes, so it can take a matching snapshot of another storage.
   */
  snapshot(whileUnchanged?: () => Promise<void>): FolderSnapshot {
    if (this.#snapshot?.isOpen) throw new StorageError('Another backup is still running.');
    this.#snapshot = new FolderSnapshot(this.#writes.drain().then(whileUnchanged));
    return this.#snapshot;
  }

  /** Waits for the writes that have started, and then lets another process open the folder. */
  async close(): Promise<void> {
    this.#closed = true;
    await this.#writes.drain();
    await this.#access?.unlock();
  }

  async #store(collection: string, key: string, document: Json | undefined): Promise<void> {
    if (this.#closed) throw new StaleHandleError(`The storage in ${this.folder} has been closed.`);
    if (!this.#access) throw new StorageError(`${this.folder} was opened only for reading.`);
    const { folders } = this.#access;
    const path = this.locate(collection, key);
    // A snapshot that begins later waits for this write, so this write must not wait for it.
    const snapshot = this.#snapshot;
    try {
      await this.#writes.run(path, async () => {
        if (snapshot?.isOpen) await snapshot.beforeWrite(path);
        if (document === undefined) await deleteDurably(path, folders);
        else await writeDurably(path, this.#format.print(document), folders);
      });
    } catch (cause) {
      throw new StorageError(`${messageOf(cause)} (${path})`, { cause });
    }
  }

  /** Node's recursive `readdir` is not used, because it blocks for long in a large folder. */
  async #filesIn(folder: string): Promise<string[]> {
    const names: string[] = await unlessMissing(readdir(folder), []);
    // Only a long key is split into folders, and their names have no extension.
    const isFolder = (name: string): boolean =>
      name.length === LONGEST_SEGMENT && !name.includes('.');
    for (const name of names.filter(isFolder)) {
      for (const inner of await this.#filesIn(join(folder, name))) names.push(join(name, inner));
    }
    return names;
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
