import type { DocumentFormat, Storage } from '@arenakit/core';
import { readDocument, writeDocument } from '@arenakit/core/internal';
import * as z from 'zod/mini';
import { RecordStore } from './record-store.js';
import { keyOf, recordSchema, toVersion2, type HostRecord } from './records.js';

const ENTRY: DocumentFormat<HostRecord[]> = {
  collection: 'host-journal',
  schema: z.array(recordSchema),
  migrations: [toVersion2],
};

/**
 * Stores many records in one atomic step, as a numbered entry. So an item that moved between
 * players or chests is never saved in both places, or in neither. `compact` later turns the entries
 * into one document for each record. Calls to a journal must not overlap.
 */
export class SaveJournal {
  readonly store: RecordStore;
  readonly #storage: Storage;
  /** The numbers of the stored entries, oldest first. */
  readonly #entries: number[] = [];
  readonly #uncompacted = new Map<string, HostRecord>();
  #next = 1;

  /** `report` receives the problems that do not stop the start, such as one damaged player. */
  constructor(storage: Storage, report: (message: string) => void) {
    this.store = new RecordStore(storage, report);
    this.#storage = storage;
  }

  get length(): number {
    return this.#entries.length;
  }

  /** Returns the store's records with the entries applied. Rejects if an entry cannot be read. */
  async read(): Promise<HostRecord[]> {
    const records = new Map((await this.store.read()).map((record) => [keyOf(record), record]));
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
    await this.store.write([...this.#uncompacted.values()]);
    this.#uncompacted.clear();
    for (const number of [...this.#entries]) {
      await this.#storage.delete(ENTRY.collection, String(number));
      this.#entries.shift();
    }
  }

  #addEntry(number: number, records: readonly HostRecord[]): void {
    for (const record of records) {
      this.#uncompacted.set(keyOf(record), record);
      this.store.addToIndex(record);
    }
    this.#entries.push(number);
    this.#next = number + 1;
  }
}
