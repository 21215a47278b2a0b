import { messageOf, show } from '@arenakit/base';
import {
  UnreadableDocumentError,
  type DocumentFormat,
  type KnownPlayer,
  type Storage,
} from '@arenakit/core';
import {
  inBatches,
  readDocument,
  readDocumentSync,
  unreadableAt,
  writeDocument,
} from '@arenakit/core/internal';
import * as z from 'zod/mini';
import { NameIndex, NAMES } from './name-index.js';
import {
  keyOf,
  PLAYER_KEY_PREFIX,
  recordSchema,
  toVersion2,
  type HostRecord,
  type PlayerRecord,
} from './records.js';

const RECORD: DocumentFormat<HostRecord> = {
  collection: 'host',
  schema: recordSchema,
  migrations: [toVersion2],
};

/**
 * The index lists the keys of the worlds and chunks, and the parts of the `NameIndex`. It lies
 * among the records, so that an older release, which would not keep it up to date, does not start.
 */
const INDEX: DocumentFormat<{ keys: string[]; nameParts: string[] }> = {
  collection: RECORD.collection,
  schema: z.object({ keys: z.array(z.string()), nameParts: z.array(z.string()) }),
};
const INDEX_KEY = 'index';

/** Returns whether a host has saved anything in this storage. */
export async function hasRecords(storage: Storage): Promise<boolean> {
  return (await storage.keys(RECORD.collection)).length > 0;
}

/** Call this after records were added from outside. The next start builds the index again. */
export function discardRecordIndex(storage: Storage): Promise<void> {
  return storage.delete(INDEX.collection, INDEX_KEY);
}

/**
 * Keeps one document for each world, chunk and player. If the storage has `readSync`, a player is
 * read only when they connect. Even a list of all players takes long to get, so the store keeps an
 * index of the other records.
 */
export class RecordStore {
  readonly #storage: Storage;
  readonly #report: (message: string) => void;
  readonly #names: NameIndex;
  readonly #worldKeys = new Set<string>();
  /** The reason why a player could not be read at the start, by key. */
  readonly #unreadablePlayers = new Map<string, string>();
  /** The number of items in the stored index. The index only grows. */
  #indexSize = 0;
  #needsIndex = false;

  constructor(storage: Storage, report: (message: string) => void) {
    this.#storage = storage;
    this.#report = report;
    this.#names = new NameIndex(storage, report);
  }

  /** True if players are stored without an index, so that the next start would read them all. */
  get needsIndex(): boolean {
    return this.#needsIndex;
  }

  /**
   * Returns the worlds and chunks, and the players too if they cannot be read later. It rejects if
   * a world or chunk cannot be read, because a world with a hole would overwrite the good data.
   */
  async read(): Promise<HostRecord[]> {
    const hasIndex = await this.#readIndex();
    const keys =
      hasIndex && this.#storage.readSync
        ? [...this.#worldKeys]
        : (await this.#storage.keys(RECORD.collection)).filter((key) => key !== INDEX_KEY);
    this.#needsIndex = !hasIndex && keys.some((key) => key.startsWith(PLAYER_KEY_PREFIX));
    const found = await inBatches(keys.sort(), (key) => this.#readAtStart(key));
    const records = found.filter((record) => record !== undefined);
    for (const record of records) this.addToIndex(record);
    return records;
  }

  /** Returns a player whom `read` did not return. Throws if their document cannot be read. */
  readPlayer(id: string): PlayerRecord | undefined {
    const key = PLAYER_KEY_PREFIX + id;
    if (!this.#storage.readSync) {
      const fault = this.#unreadablePlayers.get(key);
      if (fault === undefined) return undefined;
      throw new UnreadableDocumentError(fault);
    }
    return this.#asPlayer(key, readDocumentSync(this.#storage, RECORD, key));
  }

  findPlayer(name: string): KnownPlayer | undefined {
    return this.#names.find(name);
  }

  /** Call this for each record, in the order of the saves, before it is passed to `write`. */
  addToIndex(record: HostRecord): void {
    if (record.kind === 'player') this.#names.add(record);
    else this.#worldKeys.add(keyOf(record));
  }

  /** Writes the records, and then the index. */
  async write(records: readonly HostRecord[]): Promise<void> {
    const storage = this.#storage;
    await inBatches(records, (record) => writeDocument(storage, RECORD, keyOf(record), record));
    await this.#names.write();
    const index = { keys: [...this.#worldKeys], nameParts: [...this.#names.storedParts] };
    const size = index.keys.length + index.nameParts.length;
    if (size !== this.#indexSize) await writeDocument(storage, INDEX, INDEX_KEY, index);
    this.#indexSize = size;
    this.#needsIndex = false;
  }

  /** Returns false if the index, or a part of the names, is missing. */
  async #readIndex(): Promise<boolean> {
    const index = await readDocument(this.#storage, INDEX, INDEX_KEY);
    if (!index) return false;
    const nameParts = new Set(await this.#storage.keys(NAMES.collection));
    if (!index.nameParts.every((part) => nameParts.has(part))) return false;
    for (const key of index.keys) this.#worldKeys.add(key);
    for (const part of index.nameParts) this.#names.storedParts.add(part);
    this.#indexSize = index.keys.length + index.nameParts.length;
    return true;
  }

  async #readAtStart(key: string): Promise<HostRecord | undefined> {
    const reading = readDocument(this.#storage, RECORD, key);
    if (!key.startsWith(PLAYER_KEY_PREFIX)) return reading;
    try {
      return this.#asPlayer(key, await reading);
    } catch (error) {
      this.#unreadablePlayers.set(key, messageOf(error));
      this.#report(`One player cannot connect. ${messageOf(error)}`);
      return undefined;
    }
  }

  #asPlayer(key: string, record: HostRecord | undefined): PlayerRecord | undefined {
    if (!record || (record.kind === 'player' && keyOf(record) === key)) return record;
    const place = this.#storage.locate(RECORD.collection, key);
    throw unreadableAt(place, new Error(`it holds ${show(keyOf(record))}`));
  }
}
