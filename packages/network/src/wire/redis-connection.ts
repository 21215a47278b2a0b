import { clauseOf, ExtensionList } from '@arenakit/base';
import { ArenakitError, UnsupportedError, type Cancel } from '@arenakit/core';
import type { Redis } from 'ioredis';
import { readRedisUrl, type RedisAddress } from './redis-url.js';

const TIMEOUT_MS = 2000;
const RECONNECT_MS = 250;

/** Redis cannot be used, or the server's name is taken. */
export class NetworkError extends ArenakitError {
  override readonly name = 'NetworkError';
  readonly code = 'NETWORK';
}

async function importDriver(): Promise<typeof Redis> {
  try {
    return (await import('ioredis')).Redis;
  } catch (cause) {
    throw new UnsupportedError(
      'A network needs the ioredis package, which could not be loaded. ' +
        'Install it with: npm install ioredis',
      { cause },
    );
  }
}

/**
 * Holds two connections to Redis: one for commands and one for messages. Both reconnect by
 * themselves. It also turns their errors into text that is safe to log.
 */
export class RedisConnection {
  /** The address of Redis, without the user and the password. */
  readonly name: string;
  /**
   * The prefix of every key and channel. It names the database, because Redis shares channels
   * between all databases.
   */
  readonly prefix: string;
  readonly commands: Redis;
  readonly #messageListeners = new ExtensionList<(text: string) => void>();
  readonly #subscriber: Redis;
  /** How many writes have failed since the start. */
  failedWrites = 0;
  readonly #password: string;
  #subscribed = false;
  #firstError: unknown;

  private constructor({ name, ...address }: RedisAddress, Client: typeof Redis) {
    // Nothing waits for Redis to come back. A command fails at once, and the next heartbeat repairs
    // what was missed.
    const create = (): Redis =>
      new Client({
        ...address,
        lazyConnect: true,
        enableOfflineQueue: false,
        maxRetriesPerRequest: 0,
        autoResubscribe: false,
        autoResendUnfulfilledCommands: false,
        connectTimeout: TIMEOUT_MS,
        commandTimeout: TIMEOUT_MS,
        socketTimeout: TIMEOUT_MS,
        retryStrategy: () => RECONNECT_MS,
        reconnectOnError: (error) => this.#leaveReplica(error),
      }).on('error', (error) => (this.#firstError ??= error));
    this.name = name;
    this.prefix = `arenakit:${address.db}:`;
    this.#password = address.password;
    this.commands = create();
    this.#subscriber = create()
      .on('message', (_, text: string) => {
        for (const listener of this.#messageListeners.all) listener(text);
      })
      .on('close', () => (this.#subscribed = false));
  }

  static async open(url: string): Promise<RedisConnection> {
    const connection = new RedisConnection(await readRedisUrl(url), await importDriver());
    await Promise.all([connection.commands.connect(), connection.#subscriber.connect()]).catch(
      (error: unknown) => (connection.#firstError ??= error),
    );
    if (connection.#firstError === undefined) return connection;
    connection.close();
    throw new NetworkError(
      `Cannot use Redis at ${connection.name}: ${connection.explain(connection.#firstError)}.`,
    );
  }

  /** Listens to the messages on the channels that were passed to `listen`. */
  onMessage(listener: (text: string) => void): Cancel {
    return this.#messageListeners.register(listener);
  }

  /**
   * Subscribes to the channels. If it is already subscribed, it checks that the connection works.
   */
  async listen(...channels: string[]): Promise<void> {
    if (this.#subscribed) return void (await this.#subscriber.ping());
    await this.#subscriber.subscribe(...channels.map((channel) => this.prefix + channel));
    this.#subscribed = true;
  }

  /**
   * Describes an error for the log. Never log the error itself: it contains the arguments of the
   * failed command, which may include the password.
   */
  explain(error: unknown): string {
    const clause = clauseOf(error);
    if (/enableOfflineQueue|maxRetriesPerRequest/.test(clause)) return 'the connection is closed';
    return this.#password ? clause.replaceAll(this.#password, '***') : clause;
  }

  close(): void {
    this.commands.disconnect();
    this.#subscriber.disconnect();
  }

  /**
   * Returns true if the connection that got this error must be opened again. After a failover, the
   * old primary answers READONLY, and the same address leads to the new primary. The subscriber
   * never gets that error, so it is moved here too.
   */
  #leaveReplica({ message }: Error): boolean {
    if (!message.includes('READONLY')) return false;
    if (this.#subscriber.status === 'ready') this.#subscriber.disconnect(true);
    return true;
  }
}
