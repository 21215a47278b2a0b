import { clauseOf } from '@arenakit/base';
import { ArenakitError, InvalidArgumentError, UnsupportedError } from '@arenakit/core';
import type { Redis } from 'ioredis';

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

/** The error never repeats the URL, which may hold a password. */
function readUrl(text: string): { name: string; database: number; password: string } {
  try {
    const { protocol, host, pathname, password, search, hash } = new URL(text);
    const plain = /^rediss?:$/.test(protocol) && host !== '' && search + hash === '';
    if (plain && /^\/?\d*$/.test(pathname)) {
      const database = Number(pathname.slice(1));
      return { name: `${protocol}//${host}`, database, password: decodeURIComponent(password) };
    }
  } catch {
    // Refused below, without the parser's error, which quotes it.
  }
  throw new InvalidArgumentError(
    'A Redis URL looks like redis://[[user]:password@]host[:port][/database], or begins with ' +
      'rediss:// for TLS. Percent-encode any of @ : / ? # % in the password.',
  );
}

/** Two connections that come and go with Redis, and errors that are safe to log. */
export class Link {
  /** Without the user and the password. */
  readonly name: string;
  /** Of keys and channels. It names the database, since channels belong to none. */
  readonly prefix: string;
  readonly commands: Redis;
  onMessage: (text: string) => void = () => undefined;
  readonly #subscriber: Redis;
  readonly #password: string;
  #subscribed = false;
  #fault: unknown;

  private constructor(url: string, Client: typeof Redis) {
    const { name, database, password } = readUrl(url);
    // Nothing waits for Redis to return: a command fails at once, and the next heartbeat makes up for it.
    const create = (): Redis =>
      new Client(url, {
        lazyConnect: true,
        enableOfflineQueue: false,
        maxRetriesPerRequest: 0,
        autoResubscribe: false,
        autoResendUnfulfilledCommands: false,
        connectTimeout: TIMEOUT_MS,
        commandTimeout: TIMEOUT_MS,
        socketTimeout: TIMEOUT_MS,
        retryStrategy: () => RECONNECT_MS,
      }).on('error', (error) => (this.#fault ??= error));
    this.name = name;
    this.prefix = `arenakit:${database}:`;
    this.#password = password;
    this.commands = create();
    this.#subscriber = create()
      .on('message', (_, text: string) => this.onMessage(text))
      .on('close', () => (this.#subscribed = false));
  }

  static async open(url: string): Promise<Link> {
    const link = new Link(url, await importDriver());
    await Promise.all([link.commands.connect(), link.#subscriber.connect()]).catch(
      (error: unknown) => (link.#fault ??= error),
    );
    if (link.#fault === undefined) return link;
    link.close();
    throw new NetworkError(`Cannot use Redis at ${link.name}: ${link.explain(link.#fault)}.`);
  }

  /** Subscribes if need be, and otherwise proves that messages still arrive. */
  async listen(...channels: string[]): Promise<void> {
    if (this.#subscribed) return void (await this.#subscriber.ping());
    await this.#subscriber.subscribe(...channels.map((channel) => this.prefix + channel));
    this.#subscribed = true;
  }

  /** Log this and never the error, which holds the arguments of the command that failed. */
  explain(error: unknown): string {
    const clause = clauseOf(error);
    if (/enableOfflineQueue|maxRetriesPerRequest/.test(clause)) return 'the connection is closed';
    return this.#password ? clause.replaceAll(this.#password, '***') : clause;
  }

  close(): void {
    this.commands.disconnect();
    this.#subscriber.disconnect();
  }
}
