import type { Query } from './database.js';
import { fromBytes } from './names.js';

/** A document as it is stored, which may be damaged. */
export interface StoredText {
  readonly collection: string;
  readonly key: string;
  readonly text: string;
}

interface Row {
  readonly collection: Buffer;
  readonly name: Buffer;
  readonly document: string;
}

const ROWS_PER_PAGE = 200;

/** Reads all documents as they were at one instant. It holds no lock, so writes go on. */
export class DatabaseSnapshot {
  readonly #query: Query;

  /** `query` must always use the same connection. */
  constructor(query: Query) {
    this.#query = query;
  }

  /** Sets the instant. */
  async begin(): Promise<void> {
    await this.#query('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ');
    await this.#query('START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY');
  }

  async *documents(): AsyncGenerator<StoredText> {
    let rows: Row[] = [];
    do {
      rows = await this.#pageAfter(rows.at(-1));
      for (const { collection, name, document } of rows) {
        yield { collection: fromBytes(collection), key: fromBytes(name), text: document };
      }
    } while (rows.length === ROWS_PER_PAGE);
  }

  #pageAfter(last: Row | undefined): Promise<Row[]> {
    const later = last ? 'AND (collection > ? OR (collection = ? AND name > ?))' : '';
    return this.#query(
      `SELECT collection, name, document FROM arenakit_documents FORCE INDEX (PRIMARY)
        WHERE document IS NOT NULL ${later} ORDER BY collection, name LIMIT ${ROWS_PER_PAGE}`,
      ...(last ? [last.collection, last.collection, last.name] : []),
    );
  }
}
