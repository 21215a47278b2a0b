import type { Storage } from '@arenakit/core';
import { readDocument, writeDocument, type DocumentFormat } from '@arenakit/core/internal';
import * as z from 'zod/mini';
import { keyOf, recordSchema, type HostRecord } from './records.js';

const RECORD: DocumentFormat<HostRecord> = { collection: 'host', schema: recordSchema };
const ENTRY: DocumentFormat<HostRecord[]> = {
  collection: 'host-journal',
  schema: z.array(recordSchema),
};

const WRITES_AT_ONCE = 16;

/**
 * Stores many records in one atomic step, as a numbered entry, so that an item which moved between
 * two players or a chest is never saved in both or neither. Entries are later folded into a document
 * per record. Its calls must not overlap.
 */
export class Journal {
  readonly #storage: Storage;
  /** The numbers of the stored entries, oldest first. */
  readonly #entries: number[] = [];
  readonly #unfolded = new Map<string, HostRecord>();
  #next = 1;

  constructor(storage: Storage) {
    this.#storage = storage;
  }

  get length(): number {
    return this.#entries.length;
  }

  /** Rejects if any document cannot be read: a world with a hole in it must not be saved over. */
  async read(): Promise<HostRecord[]> {
    const records = new Map<string, HostRecord>();
    for (const key of (await this.#storage.keys(RECORD.collection)).sort()) {
      const record = await readDocument(this.#storage, RECORD, key);
      if (record) records.set(keyOf(record), record);
    }
    const keys = await this.#storage.keys(ENTRY.collection);
    const numbers = keys.filter((key) => /^[1-9]\d*$/.test(key)).map(Number);
    for (const number of numbers.sort((a, b) => a - b)) {
      this.#note(number, (await readDocument(this.#storage, ENTRY, String(number))) ?? []);
    }
    return [...new Map([...records, ...this.#unfolded]).values()];
  }

  /** After a failure, include the same records or newer ones next time: the entry is written over. */
  async append(records: HostRecord[]): Promise<void> {
    await writeDocument(this.#storage, ENTRY, String(this.#next), records);
    this.#note(this.#next, records);
  }

  /** May be interrupted anywhere, since reading applies the entries that remain over the documents. */
  async fold(): Promise<void> {
    const unfolded = [...this.#unfolded];
    while (unfolded.length > 0) {
      const writes = unfolded
        .splice(0, WRITES_AT_ONCE)
        .map(([key, record]) => writeDocument(this.#storage, RECORD, key, record));
      // All must have ended before a failure is passed on, or the next fold could overlap them.
      await Promise.allSettled(writes);
      await Promise.all(writes);
    }
    this.#unfolded.clear();
    for (const number of [...this.#entries]) {
      await this.#storage.delete(ENTRY.collection, String(number));
      this.#entries.shift();
    }
  }

  #note(number: number, records: readonly HostRecord[]): void {
    for (const record of records) this.#unfolded.set(keyOf(record), record);
    this.#entries.push(number);
    this.#next = number + 1;
  }
}
