import { messageOf, show } from '@arenakit/base';
import {
  UnreadableDocumentError,
  UnwritableDocumentError,
  type Json,
  type Stored,
} from '@arenakit/core';
import type { Query, Session } from './database.js';
import { fromBytes, toBytes } from './names.js';
import { bytesPerStatement, groupsThatFit, largestDocument } from './statement-size.js';

/**
 * Names are stored as bytes, because a collation would treat `Pit`, `pit` and `pit ` as one key.
 */
const TABLES = {
  // A deleted document keeps its row, with no text, so that other servers see the deletion.
  arenakit_documents: `collection VARBINARY(1536) NOT NULL, name VARBINARY(1536) NOT NULL,
    revision BIGINT NOT NULL, document LONGTEXT CHARACTER SET utf8mb4,
    PRIMARY KEY (collection, name), KEY by_revision (collection, revision)`,
  arenakit_collections: 'collection VARBINARY(1536) PRIMARY KEY, revision BIGINT NOT NULL',
  arenakit_receipts: 'writer BINARY(16) PRIMARY KEY, serial BIGINT NOT NULL',
  arenakit_layout: 'version INT PRIMARY KEY',
};

/** The version of the tables. Each document also has a version of its own. */
const LAYOUT = 1;

/** The commas, quotes and revision of one row take at most this much room in a statement. */
const BYTES_AROUND_ROW = 24;

/**
 * Creates the missing tables. It checks which tables exist first, so that a user who may not create
 * tables can still use the existing ones.
 */
export async function prepareTables(query: Query, { readOnly = false } = {}): Promise<void> {
  const rows = await query<{ name: string }[]>(
    'SELECT table_name AS name FROM information_schema.tables WHERE table_schema = DATABASE()',
  );
  const has = (table: string): boolean => rows.some(({ name }) => name === table);
  const [layout] = has('arenakit_layout')
    ? await query<{ version: number }[]>('SELECT version FROM arenakit_layout ORDER BY 1 DESC')
    : [];
  if (layout && layout.version > LAYOUT) {
    throw new Error(`it has layout ${layout.version}, and only ${LAYOUT} is read. Update arenakit`);
  }
  if (readOnly) {
    if (has('arenakit_documents')) return;
    throw new Error('it has no tables of arenakit. Check the name of the database');
  }
  for (const [table, columns] of Object.entries(TABLES)) {
    if (has(table)) continue;
    await query(
      `CREATE TABLE IF NOT EXISTS ${table} (${columns}) ENGINE=InnoDB ROW_FORMAT=DYNAMIC`,
    );
  }
  if (!layout) await query('INSERT IGNORE INTO arenakit_layout VALUES (?)', LAYOUT);
}

function parse(text: string): Stored {
  try {
    return JSON.parse(text) as Json;
  } catch (cause) {
    return new UnreadableDocumentError(messageOf(cause), { cause });
  }
}

/** Reads documents. `onRow` receives the revision of each key that has ever been written. */
export async function selectDocuments(
  session: Session,
  collection: string,
  keys: readonly string[],
  onRow: (key: string, revision: number) => void,
): Promise<Map<string, Stored>> {
  const stored = new Map<string, Stored>(keys.map((key) => [key, undefined]));
  const sizeOf = (name: Buffer): number => name.length + BYTES_AROUND_ROW;
  for (const names of groupsThatFit(session, keys.map(toBytes), sizeOf)) {
    const rows = await session.query<{ name: Buffer; revision: number; document: string | null }[]>(
      `SELECT name, revision, document FROM arenakit_documents FORCE INDEX (PRIMARY)
        WHERE collection = ? AND name IN (?)`,
      toBytes(collection),
      names,
    );
    for (const { name, revision, document } of rows) {
      const key = fromBytes(name);
      if (document !== null) stored.set(key, parse(document));
      onRow(key, revision);
    }
  }
  return stored;
}

const upsert = (values: string): string =>
  `INSERT INTO arenakit_documents (collection, name, revision, document) VALUES ${values}
    ON DUPLICATE KEY UPDATE revision = VALUES(revision), document = VALUES(document)`;

type Row = [collection: Buffer, name: Buffer, revision: number, document: Buffer | null];

const sizeOfRow = ([collection, name, , document]: Row): number =>
  collection.length + name.length + (document?.length ?? 0) + BYTES_AROUND_ROW;

/** Throws an `UnwritableDocumentError`, and stores nothing, if one document is too large. */
export async function storeDocuments(
  session: Session,
  collection: string,
  revision: number,
  documents: ReadonlyMap<string, Json | undefined>,
): Promise<void> {
  const rows = Array.from(documents, ([key, document]): Row => {
    const text = document === undefined ? null : Buffer.from(JSON.stringify(document));
    if (text && text.length > largestDocument(session)) {
      throw new UnwritableDocumentError(
        `${show(key)} in ${collection} has ${text.length} bytes, and the database takes at most ` +
          `${largestDocument(session)}. Store less in it, or raise max_allowed_packet.`,
        key,
      );
    }
    return [toBytes(collection), toBytes(key), revision, text];
  });
  for (const group of groupsThatFit(session, rows, sizeOfRow)) {
    const large = group.find((row) => sizeOfRow(row) > bytesPerStatement(session));
    // A row that is too large for an ordinary statement is alone in its group.
    if (large) await session.execute(upsert('(?, ?, ?, ?)'), ...large);
    else await session.query(upsert('?'), group);
  }
}

/**
 * Returns the next revision, and makes other writers of the collection wait until the transaction
 * ends. So revisions become visible in order, and a reader that sees one has missed no earlier one.
 */
export async function lockCollection(query: Query, collection: string): Promise<number> {
  const { insertId } = await query<{ insertId: number }>(
    `INSERT INTO arenakit_collections (collection, revision) VALUES (?, LAST_INSERT_ID(1))
      ON DUPLICATE KEY UPDATE revision = LAST_INSERT_ID(revision + 1)`,
    toBytes(collection),
  );
  return insertId;
}
