import type { DocumentFormat, Json, Storage } from '@arenakit/core';
import { readDocument, writeDocument } from '@arenakit/core/internal';
import * as z from 'zod/mini';
import { keyOf, recordSchema, type HostRecord } from './records.js';

/**
 * Version 2 has more fields in a player's belongings. `belongingsSchema` fills in the missing ones,
 * because deposits and recordings need that too. The higher version stops an older release from
 * opening the document and dropping those fields.
 */
const toVersion2 = (data: Json): Json => data;

const RECORD: DocumentFormat<HostRecord> = {
  collection: 'host',
  schema: recordSchema,
  migrations: [toVersion2],
};
const ENTRY: DocumentFormat<HostRecord[]> = {
  collection: 'host-journal',
  schema: z.array(recordSchema),
  migrations: [toVersion2],
};

const WRITES_AT_ONCE = 16;

/**
 * Stores many records in one atomic step, as a numbered entry. So an item that moved between
 * players or chests is never saved in both places, or in neither. `compact` later turns the entries
 * into one document for each record. Calls to a journal must not overlap.
 */
export class SaveJournal {
  readonly #storage: Storage;
  /** The numbers of the stored entries, oldest first. */
  readonly #entries: number[] = [];
  readonly #uncompacted = new Map<string, HostRecord>();
  #next = 1;

  constructor(storage: Storage) {
    this.#storage = storage;
  }

  get length(): number {
    return this.#entries.length;
  }

  /**
   * Rejects if any document cannot be read, because a world that was loaded with a hole in it would
   * later overwrite the good data.
   */
  async read(): Promise<HostRecord[]> {
    const records = new Map<string, HostRecord>();
    for (const key of (await this.#storage.keys(RECORD.collection)).sort()) {
      const record = await readDocument(this.#storage, RECORD, key);
      if (record) records.set(keyOf(record), record);
    }
    const keys = await this.#storage.keys(ENTRY.collection);
    const numbers = keys.filter((key) => /^[1-9]\d*$/.test(key)).map(Number);
    for (const number of numbers.sort((a, b) => a - b)) {
      this.#addEntry(number, (await readDocument(this.#storage, ENTRY, String(number))) ?? []);
    }
    return [...new Map([...records, ...this.#uncompacted]).values()];
  }

  /**
   * After a failure, the next call overwrites the same entry. So that call must include the same
   * records, or newer versions of them.
   */
  async append(records: HostRecord[]): Promise<void> {
    await writeDocument(this.#storage, ENTRY, String(this.#next), records);
    this.#addEntry(this.#next, records);
  }

  /**
   * Writes each record to its own document, and deletes the entries. A crash at any point is safe,
   * because `read` applies the remaining entries on top of the documents.
   */
  async compact(): Promise<void> {
    const uncompacted = [...this.#uncompacted];
    while (uncompacted.length > 0) {
      const writes = uncompacted
        .splice(0, WRITES_AT_ONCE)
        .map(([key, record]) => writeDocument(this.#storage, RECORD, key, record));
      // Wait for every write before throwing, or the next compaction could overlap them.
      await Promise.allSettled(writes);
      await Promise.all(writes);
    }
    this.#uncompacted.clear();
    for (const number of [...this.#entries]) {
      await this.#storage.delete(ENTRY.collection, String(number));
      this.#entries.shift();
    }
  }

  #addEntry(number: number, records: readonly HostRecord[]): void {
    for (const record of records) this.#uncompacted.set(keyOf(record), record);
    this.#entries.push(number);
    this.#next = number + 1;
  }
}
