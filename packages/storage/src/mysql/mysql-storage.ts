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
import { ChangeTracker } from './change-tracker.js';
import { Database, type Parameter, type Session } from './database.js';
import { DatabaseSnapshot } from './database-snapshot.js';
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

/** Runs in a transaction, and returns the keys that it has written. */
type LockedWork = (session: Session, revision: number) => Promise<readonly string[]>;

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
  readonly #trackers = new Map<string, ChangeTracker>();
  readonly #refreshes = new KeyedQueue();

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
    const work: LockedWork = async (session, revision) => {
      const { query } = session;
      // An earlier attempt holds the lock for as long as it runs. This attempt has the lock, so the
      // earlier one has been either committed or rolled back.
      if (state === 'in doubt' && (await receipt.exists(query))) return [];
      const documents = decide(await this.#select(session, collection, keys));
      if (documents.size === 0) return [];
      await storeDocuments(session, collection, revision, documents);
      await receipt.write(query);
      state = 'in doubt';
      return [...documents.keys()];
    };
    return async () => {
      if (state === 'committed') return;
      await this.#locked(collection, work);
      state = 'committed';
      this.#receipts.release(receipt);
    };
  }

  async changes(collection: string, since: number | undefined): Promise<ChangedKeys> {
    const tracker =
      this.#trackers.get(collection) ?? new ChangeTracker(this.#database.query, collection);
    this.#trackers.set(collection, tracker);
    return await this.#refreshes.run(collection, () => tracker.changes(since));
  }

  /** @internal Lends `work` a snapshot. It uses one connection until `work` ends. */
  withSnapshot<T>(work: (snapshot: DatabaseSnapshot) => Promise<T>): Promise<T> {
    return this.#database.session(async ({ query }) => {
      const result = await work(new DatabaseSnapshot(query));
      await query('ROLLBACK');
      return result;
    });
  }

  /** Waits for the writes that have started, and then disconnects. */
  async close(): Promise<void> {
    await Promise.all([this.#writes.drain(), this.#refreshes.drain()]);
    // A receipt or a marker that is left behind does no harm.
    await this.#removeOwnRows().catch(() => undefined);
    await this.#database.close();
  }

  async #removeOwnRows(): Promise<void> {
    await this.#receipts.clear(this.#database.query);
    for (const tracker of this.#trackers.values()) await tracker.removeMarker();
  }

  #put(collection: string, key: string, document: Json | undefined): Promise<void> {
    return this.#locked(collection, async (session, revision) => {
      await storeDocuments(session, collection, revision, new Map([[key, document]]));
      return [key];
    });
  }

  /** Runs `work` in a transaction that locks the collection. */
  #locked(collection: string, work: LockedWork): Promise<void> {
    return this.#writes.run(collection, () =>
      this.#database.session(async (session) => {
        await session.query('START TRANSACTION');
        const revision = await lockCollection(session.query, collection);
        const written = await work(session, revision);
        await session.query(written.length > 0 ? 'COMMIT' : 'ROLLBACK');
        for (const key of written) this.#trackers.get(collection)?.saw(key, revision);
      }),
    );
  }

  #lookUp(collection: string): Lookup {
    const keys: string[] = [];
    const found = Promise.resolve().then(() => {
      this.#lookups.delete(collection);
      return this.#database.session((session) => this.#select(session, collection, keys));
    });
    this.#lookups.set(collection, { keys, found });
    return { keys, found };
  }

  #select(
    session: Session,
    collection: string,
    keys: readonly string[],
  ): Promise<Map<string, Stored>> {
    const tracker = this.#trackers.get(collection);
    return selectDocuments(session, collection, keys, (key, at) => tracker?.saw(key, at));
  }

  async #names(sql: string, ...parameters: Parameter[]): Promise<string[]> {
    const rows = await this.#database.query<{ name: Buffer }[]>(sql, ...parameters);
    return rows.map(({ name }) => fromBytes(name));
  }
}

const optionsSchema = z.strictObject({ timeout: z.optional(z.number().check(z.positive())) });

async function connect(
  url: string,
  { timeout = 10, readOnly }: MysqlOptions & { readonly readOnly?: boolean },
): Promise<MysqlStorage> {
  const database = await Database.open(readAddress(url), timeout);
  try {
    await database.session(({ query }) => prepareTables(query, { readOnly }));
  } catch (cause) {
    await database.close();
    throw new StorageError(`Cannot use the database: ${clauseOf(cause)}.`, { cause });
  }
  return new MysqlStorage(database);
}

/** Connects to a database that already has the tables, and creates nothing there. */
export function openMysqlForReading(url: string): Promise<MysqlStorage> {
  return connect(url, { readOnly: true });
}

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
  return await connect(url, check(optionsSchema, options, fail));
}
