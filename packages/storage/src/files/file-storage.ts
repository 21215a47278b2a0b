import { messageOf, show } from '@arenakit/base';
import { StaleHandleError, StorageError, type Json, type Storage } from '@arenakit/core';
import { Low } from 'lowdb';
import { readdir, readFile } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { Turns } from '../turns.js';
import { DurableFile, type Contents } from './durable-file.js';
import { decodeName, encodeName, LONGEST_SEGMENT } from './file-names.js';
import { Folders, unlessMissing } from './folders.js';
import { DataFolderLockedError, lockFolder } from './lock.js';
import { JSON_NOTATION, type Notation } from './notation.js';
import { XML_NOTATION } from './xml.js';

/** A folder per collection, and a lowdb file per document. */
export class FileStorage implements Storage {
  /** As an absolute path. */
  readonly folder: string;
  readonly #folders: Folders;
  readonly #unlock: () => Promise<void>;
  readonly #notation: Notation;
  readonly #writes = new Turns();
  #closed = false;

  /** @internal */
  constructor(folder: string, notation: Notation, folders: Folders, unlock: () => Promise<void>) {
    this.folder = folder;
    this.#notation = notation;
    this.#folders = folders;
    this.#unlock = unlock;
  }

  async keys(collection: string): Promise<string[]> {
    const folder = join(this.folder, ...encodeName(collection));
    const files = await unlessMissing(readdir(folder, { recursive: true }), []);
    const { extension } = this.#notation;
    return files
      .filter((file) => file.endsWith(extension))
      .flatMap((file) => decodeName(file.slice(0, -extension.length).split(sep)) ?? []);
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
    return (
      join(this.folder, ...encodeName(collection), ...encodeName(key)) + this.#notation.extension
    );
  }

  collections(): Promise<string[]> {
    return this.#collectionsUnder([]);
  }

  /** Waits for the writes under way, and lets another process open the folder. */
  async close(): Promise<void> {
    this.#closed = true;
    await this.#writes.drain();
    await this.#unlock();
  }

  async #store(collection: string, key: string, document: Json | undefined): Promise<void> {
    if (this.#closed) throw new StaleHandleError(`The storage in ${this.folder} has been closed.`);
    const path = this.locate(collection, key);
    try {
      await this.#writes.take(path, () => this.#database(path, document).write());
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

  #database(path: string, document: Json | undefined): Low<Contents> {
    return new Low(new DurableFile(path, this.#folders, this.#notation), { document });
  }
}

/** Of the folders and the names of files. A release that changes it says so in `.layout`. */
const LAYOUT = '1';

async function assertLayout(folder: string): Promise<void> {
  const found = (await unlessMissing(readFile(join(folder, '.layout'), 'utf8'), LAYOUT)).trim();
  if (found === LAYOUT) return;
  throw new Error(`it has layout ${show(found)}, and only ${LAYOUT} is read. Update arenakit.`);
}

async function openFolder(folder: string, notation: Notation): Promise<FileStorage> {
  const path = resolve(folder);
  const folders = new Folders();
  try {
    await folders.create(path);
    await assertLayout(path);
    return new FileStorage(path, notation, folders, await lockFolder(path));
  } catch (cause) {
    if (cause instanceof DataFolderLockedError) throw cause;
    throw new StorageError(`Cannot use ${path} as a data folder: ${messageOf(cause)}`, { cause });
  }
}

/** JSON files. Creates the folder if need be, and rejects if a running process has it open. */
export function openFileStorage(folder: string): Promise<FileStorage> {
  return openFolder(folder, JSON_NOTATION);
}

/** Like `openFileStorage`, with XML in the files. */
export function openXmlStorage(folder: string): Promise<FileStorage> {
  return openFolder(folder, XML_NOTATION);
}
