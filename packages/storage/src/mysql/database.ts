import { clauseOf, codeOf } from '@arenakit/base';
import { StaleHandleError, StorageError, UnsupportedError } from '@arenakit/core';
import type { Pool, PoolConnection } from 'mysql2/promise';
import type { MysqlAddress } from './address.js';
import { tlsOptionsFor } from './tls.js';

/**
 * A value in a statement. Text is passed as bytes, which the driver sends in hexadecimal, so no
 * server setting can make the text run as SQL.
 */
export type Parameter = Buffer | number | null | readonly Parameter[];

export type Query = <Result>(sql: string, ...parameters: Parameter[]) => Promise<Result>;

/** One connection, for as long as some work needs it. */
export interface Session {
  readonly query: Query;
  /** Runs a prepared statement. Its values are sent as they are, so they take half the room. */
  execute(sql: string, ...parameters: (Buffer | number | null)[]): Promise<void>;
  /** The database's `max_allowed_packet`, which is the most bytes that a statement can have. */
  readonly packetLimit: number;
}

const CONNECTIONS = 5;
/**
 * The database drops a connection that is silent for this long, which frees a dead server's locks.
 */
const SILENCE_SECONDS = 30;

async function importDriver(): Promise<typeof import('mysql2/promise')> {
  try {
    return await import('mysql2/promise');
  } catch (cause) {
    throw new UnsupportedError(
      'MySQL and MariaDB need the mysql2 package, which could not be loaded. ' +
        'Install it with: npm install mysql2',
      { cause },
    );
  }
}

/** A pool of connections that reconnects after an outage. Its errors are safe to log. */
export class Database {
  /** The URL of the database, without the user and the password. */
  readonly name: string;
  readonly #pool: Pool;
  readonly #password: string;
  readonly #timeout: number;
  readonly #packetLimits = new WeakMap<object, number>();
  #closed = false;

  private constructor(
    pool: Pool,
    { host, port, database, password }: MysqlAddress,
    timeout: number,
  ) {
    this.name = `mysql://${host}:${port}/${database}`;
    this.#pool = pool;
    this.#password = password;
    this.#timeout = timeout;
  }

  static async open(address: MysqlAddress, timeoutSeconds: number): Promise<Database> {
    const { createPool } = await importDriver();
    const timeout = Math.ceil(timeoutSeconds * 1000);
    const { host, port, user, password, database } = address;
    const pool = createPool({
      host,
      port,
      user,
      password,
      database,
      ...(await tlsOptionsFor(address)),
      charset: 'utf8mb4',
      flags: ['-LOCAL_FILES'],
      connectTimeout: timeout,
      connectionLimit: CONNECTIONS,
      // The pool closes idle connections only if this number is below the limit.
      maxIdle: CONNECTIONS - 1,
      idleTimeout: (SILENCE_SECONDS * 1000) / 2,
    });
    return new Database(pool, address, timeout);
  }

  /**
   * Runs `work` on one connection. After a failure the connection is dropped, which rolls back its
   * open transaction.
   */
  async session<T>(work: (session: Session) => Promise<T>): Promise<T> {
    if (this.#closed) throw new StaleHandleError(`The storage in ${this.name} has been closed.`);
    const connection = await this.#pool.getConnection().catch(this.#fail);
    try {
      const result = await work(await this.#prepare(connection));
      connection.release();
      return result;
    } catch (error) {
      connection.destroy();
      throw error;
    }
  }

  query: Query = (sql, ...parameters) => this.session(({ query }) => query(sql, ...parameters));

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    // Ending the pool fails only for connections that are already gone.
    await this.#pool.end().catch(() => undefined);
  }

  async #prepare(connection: PoolConnection): Promise<Session> {
    const query = async <Result>(sql: string, ...values: Parameter[]): Promise<Result> => {
      const asked = connection.query({ sql, values, timeout: this.#timeout });
      return (await asked.catch(this.#fail))[0] as Result;
    };
    const execute = async (sql: string, ...values: (Buffer | number | null)[]): Promise<void> => {
      await connection.execute({ sql, values, timeout: this.#timeout }).catch(this.#fail);
    };
    let packetLimit = this.#packetLimits.get(connection.connection);
    if (packetLimit === undefined) {
      await query('SET SESSION autocommit = 1, wait_timeout = ?', SILENCE_SECONDS);
      const [row] = await query<[{ bytes: number }]>('SELECT @@max_allowed_packet AS bytes');
      packetLimit = row.bytes;
      this.#packetLimits.set(connection.connection, packetLimit);
    }
    return { query, execute, packetLimit };
  }

  /** Throws a new error without the driver's error, which holds the statement and the settings. */
  readonly #fail = (error: unknown): never => {
    const clause = clauseOf(error) || String(codeOf(error));
    const safe = this.#password === '' ? clause : clause.replaceAll(this.#password, '***');
    throw new StorageError(`${safe} (${this.name})`);
  };
}
