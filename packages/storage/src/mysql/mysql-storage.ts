import { check, clauseOf } from '@arenakit/base';
import {
  InvalidArgumentError,
  StorageError,
  UnreadableDocumentError,
  type ChangedKeys,
  type Decide,
  type Json,
  type Storage,
  type Stored,
} from '@arenakit/core';
import * as z from 'zod/mini';
import { assertKeyFits } from '../key.js';
import { KeyedQueue } from '../keyed-queue.js';
import { readAddress } from './address.js';
import { Database, type Parameter, type Query } from './database.js';
import { fromBytes, toBytes } from './names.js';
import { ReceiptPool } from './receipts.js';
import { lockCollection, prepareTables, selectDocuments, storeDocuments } from './tables.js';

/** The options of `openMysqlStorage`. */
export interface MysqlOptions {
  /**
   * The seconds to wait for a connection or an answer before an attempt fails. The default is 10.
   */
  readonly timeout?: number;
}

/** Reads that were requested together, and are sent as one statement. */
interface Lookup {
  readonly keys: string[];
  readonly found: Promise<Map<string, Stored>>;
}

const KEYS_PER_LOOKUP = 500;

/** Stores each document in a row of a MySQL or MariaDB database. Several servers may share it. */
export class MysqlStorage implements Storage {
  readonly #database: Database;
  readonly #receipts = new ReceiptPool();
  /**
   * One queue for each collection. It keeps writes in order, and a waiting write holds no
   * connection.
   */
  readonly #writes = new KeyedQueue();
  readonly #lookups = new Map<string, Lookup>();

  /** @internal */
  constructor(database: Database) {
    this.#database = database;
  }

  async keys(collection: string): Promise<string[]> {
    return await this.#names(
      'SELECT name FROM arenakit_documents WHERE collection = ? AND document IS NOT NULL',
      toBytes(collection),
    );
  }

  async read(collection: string, key: string): Promise<Json | undefined> {
    assertKeyFits(key);
    const open = this.#lookups.get(collection);
    const lookup = open && open.keys.length < KEYS_PER_LOOKUP ? open : this.#lookUp(collection);
    lookup.keys.push(key);
    const stored = (await lookup.found).get(key);
    if (stored instanceof UnreadableDocumentError) throw stored;
    return stored;
  }

  write(collection: string, key: string, document: Json): Promise<void> {
    return this.#put(collection, key, document);
  }

  delete(collection: string, key: string): Promise<void> {
    return this.#put(collection, key, undefined);
  }

  locate(collection: string, key: string): string {
    return `${collection}/${key} in ${this.#database.name}`;
  }

  collections(): Promise<string[]> {
    return this.#names(
      'SELECT DISTINCT collection AS name FROM arenakit_documents WHERE document IS NOT NULL',
    );
  }

  transaction(collection: string, keys: readonly string[], decide: Decide): () => Promise<void> {
    const receipt = this.#receipts.take();
    let state: 'new' | 'in doubt' | 'committed' = 'new';
    const work = async (query: Query, revision: number): Promise<boolean> => {
      // An earlier attempt holds the lock for as long as it runs. This attempt has the lock, so the
      // earlier one has been either committed or rolled back.
      if (state === 'in doubt' && (await receipt.exists(query))) return false;
      const documents = decide(await selectDocuments(query, collection, keys));
      if (documents.size === 0) return false;
      await storeDocuments(query, collection, revision, documents);
      await receipt.write(query);
      state = 'in doubt';
      return true;
    };
    return async () => {
      if (state === 'committed') return;
      await this.#locked(collection, work);
      state = 'committed';
      this.#receipts.release(receipt);
    };
  }

  async changes(collection: string, since: number | undefined): Promise<ChangedKeys> {
    const [row] = await this.#database.query<{ revision: number }[]>(
      'SELECT revision FROM arenakit_collections WHERE collection = ?',
      toBytes(collection),
    );
    const revision = row?.revision ?? 0;
    // The revision goes down when a backup is restored.
    if (since === undefined || revision < since) return { revision, keys: undefined };
    if (revision === since) return { revision, keys: [] };
    const keys = await this.#names(
      `SELECT name FROM arenakit_documents FORCE INDEX (by_revision)
        WHERE collection = ? AND revision > ?`,
      toBytes(collection),
      since,
    );
    return { revision, keys };
  }

  /** Waits for the writes that have started, and then disconnects. */
  async close(): Promise<void> {
    await this.#writes.drain();
    // A receipt that is left behind does no harm.
    await this.#receipts.clear(this.#database.query).catch(() => undefined);
    await this.#database.close();
  }

  #put(collection: string, key: string, document: Json | undefined): Promise<void> {
    return this.#locked(collection, async (query, revision) => {
      await storeDocuments(query, collection, revision, new Map([[key, document]]));
      return true;
    });
  }

  /** Runs `work` in a transaction that locks the collection. `work` returns whether to commit. */
  #locked(
    collection: string,
    work: (query: Query, revision: number) => Promise<boolean>,
  ): Promise<void> {
    return this.#writes.run(collection, () =>
      this.#database.session(async (query) => {
        await query('START TRANSACTION');
        const wrote = await work(query, await lockCollection(query, collection));
        await query(wrote ? 'COMMIT' : 'ROLLBACK');
      }),
    );
  }

  #lookUp(collection: string): Lookup {
    const keys: string[] = [];
    const found = Promise.resolve().then(() => {
      this.#lookups.delete(collection);
      return selectDocuments(this.#database.query, collection, keys);
    });
    this.#lookups.set(collection, { keys, found });
    return { keys, found };
  }

  async #names(sql: string, ...parameters: Parameter[]): Promise<string[]> {
    const rows = await this.#database.query<{ name: Buffer }[]>(sql, ...parameters);
    return rows.map(({ name }) => fromBytes(name));
  }
}

const optionsSchema = z.strictObject({ timeout: z.optional(z.number().check(z.positive())) });

/**
 * Connects to `mysql://user:password@host:3306/database`, and creates any missing tables. It needs
 * the `mysql2` package. It rejects if the database cannot be reached now. After a later outage, the
 * storage reconnects by itself.
 *
 * @example
 * ```ts
 * import { openMysqlStorage } from 'arenakit/storage';
 *
 * const url = 'mysql://game:secret@127.0.0.1:3306/arenakit';
 * const sharedStorage = await openMysqlStorage(url, { timeout: 5 });
 * console.log(await sharedStorage.collections());
 * await sharedStorage.close();
 * ```
 */
export async function openMysqlStorage(
  url: string,
  options: MysqlOptions = {},
): Promise<MysqlStorage> {
  const fail = (fault: string): Error => new InvalidArgumentError(`openMysqlStorage: ${fault}.`);
  const { timeout = 10 } = check(optionsSchema, options, fail);
  const database = await Database.open(readAddress(url), timeout);
  try {
    await database.session(prepareTables);
  } catch (cause) {
    await database.close();
    throw new StorageError(`Cannot use the database: ${clauseOf(cause)}.`, { cause });
  }
  return new MysqlStorage(database);
}
