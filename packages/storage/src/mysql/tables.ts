import { messageOf } from '@arenakit/base';
import { UnreadableDocumentError, type Json, type Stored } from '@arenakit/core';
import type { Parameter, Query } from './database.js';
import { fromBytes, toBytes } from './names.js';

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

/** Even in hexadecimal, this is well below the largest packet that a server accepts by default. */
const BYTES_PER_STATEMENT = 500_000;

/**
 * Creates the missing tables. It checks which tables exist first, so that a user who may not create
 * tables can still use the existing ones.
 */
export async function prepareTables(query: Query): Promise<void> {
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

export async function selectDocuments(
  query: Query,
  collection: string,
  keys: readonly string[],
): Promise<Map<string, Stored>> {
  const stored = new Map<string, Stored>(keys.map((key) => [key, undefined]));
  if (keys.length === 0) return stored;
  const rows = await query<{ name: Buffer; document: string }[]>(
    `SELECT name, document FROM arenakit_documents FORCE INDEX (PRIMARY)
      WHERE collection = ? AND name IN (?) AND document IS NOT NULL`,
    toBytes(collection),
    keys.map(toBytes),
  );
  for (const { name, document } of rows) stored.set(fromBytes(name), parse(document));
  return stored;
}

export async function storeDocuments(
  query: Query,
  collection: string,
  revision: number,
  documents: ReadonlyMap<string, Json | undefined>,
): Promise<void> {
  const statements: Parameter[][] = [];
  let room = 0;
  for (const [key, document] of documents) {
    const text = document === undefined ? null : Buffer.from(JSON.stringify(document));
    const names = [toBytes(collection), toBytes(key)];
    const size = [...names, text].reduce((sum, bytes) => sum + (bytes?.length ?? 0), 0);
    if (size >= room) {
      statements.push([]);
      room = BYTES_PER_STATEMENT;
    }
    statements.at(-1)?.push([...names, revision, text]);
    room -= size;
  }
  for (const rows of statements) {
    await query(
      `INSERT INTO arenakit_documents (collection, name, revision, document) VALUES ?
        ON DUPLICATE KEY UPDATE revision = VALUES(revision), document = VALUES(document)`,
      rows,
    );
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
