import { clauseOf, show } from '@arenakit/base';
import type { Logger } from '@arenakit/core';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { NetworkError, type RedisConnection } from './redis-connection.js';
import {
  envelope,
  FORMAT,
  type Address,
  type Body,
  type Message,
  type Sender,
  type ServerStatus,
} from './messages.js';
import { MessageParser } from './message-parser.js';
import { EVERYONE, RedisStore } from './redis-store.js';

/** A server counts as dead after it has missed this many heartbeats. */
const MAX_MISSED_HEARTBEATS = 3;

/** `roundsMissing` is true if Redis has lost this server's rounds, or has never had them. */
export type HeartbeatResult = {
  readonly others: readonly ServerStatus[];
  readonly roundsMissing: boolean;
};

type OwnAddress = Address & Pick<ServerStatus, 'onlineMode' | 'proxied'>;

/**
 * Sends this server's heartbeats and messages, and passes each valid message from another server to
 * its handler.
 */
export class MessageBus implements Sender {
  readonly run: string = randomUUID();
  readonly name: string;
  readonly log: Logger;
  readonly store: RedisStore;
  readonly parser: MessageParser;
  readonly #connection: RedisConnection;
  readonly #heartbeatMs: number;
  readonly #handlers = new Map<string, (body: never, sender: Sender) => void>();
  readonly #heartbeatListeners: ((heartbeat: HeartbeatResult | undefined) => void)[] = [];
  #online = false;
  #role: ServerStatus['role'];
  #full = false;
  #revision = 0;
  #address: OwnAddress | undefined;
  #timer: NodeJS.Timeout | undefined;
  #pendingHeartbeat: Promise<void> | undefined;

  constructor(
    connection: RedisConnection,
    name: string,
    log: Logger,
    heartbeatMs: number,
    role: 'game' | 'lobby' = 'game',
  ) {
    this.name = name;
    this.log = log;
    this.store = new RedisStore(connection, this, MAX_MISSED_HEARTBEATS * heartbeatMs);
    this.parser = new MessageParser(log);
    this.#connection = connection;
    this.#heartbeatMs = heartbeatMs;
    this.#role = role;
    connection.onMessage((text) => this.#receive(text));
  }

  /** True if the last heartbeat succeeded. */
  get online(): boolean {
    return this.#online;
  }

  /** True if this server lets no more clients in. */
  get full(): boolean {
    return this.#full;
  }

  /** The address at which clients reach this server. It is undefined until `open` is called. */
  get address(): Address | undefined {
    return this.#address;
  }

  /** True if this server takes new rounds. */
  get hosting(): boolean {
    return this.#role === 'game';
  }

  get draining(): boolean {
    return this.#role === 'draining';
  }

  setFull(full: boolean): void {
    this.#full = full;
  }

  startDraining(): void {
    this.#role = 'draining';
  }

  /** Counts one more change to this server's rounds, and returns the new count. */
  nextRevision(): number {
    return ++this.#revision;
  }

  /**
   * Joins the network, and starts the heartbeats. Another server may have the same name or conflict
   * with this one. That server may have been killed, so this waits for its entry to expire before
   * it gives up.
   */
  async open(self: OwnAddress): Promise<void> {
    this.#address = self;
    for (let tries = 0; ; tries++) {
      const fault = (await this.#sendHeartbeat(self)) ?? [...this.parser.conflicts.values()][0];
      if (fault === undefined) break;
      if (tries > MAX_MISSED_HEARTBEATS)
        throw new NetworkError(`Cannot join the network: ${fault}.`);
      await sleep(this.#heartbeatMs);
    }
    this.#timer = setInterval(() => void this.refresh(), this.#heartbeatMs);
  }

  /** Sends a heartbeat, or waits for the one under way. Does nothing unless the bus is open. */
  async refresh(): Promise<void> {
    if (!this.#timer || !this.#address) return;
    this.#pendingHeartbeat ??= this.#keepAlive(this.#address).finally(
      () => (this.#pendingHeartbeat = undefined),
    );
    await this.#pendingHeartbeat;
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    this.#timer = undefined;
    await this.#pendingHeartbeat;
    if (this.#online) await this.store.leave().catch(this.reportFailure('leave the network'));
    this.#online = false;
    this.#connection.close();
  }

  /** Sets the handler for one type of message. Each type has only one handler. */
  on<T extends Body['type']>(type: T, handle: (body: Message<T>, sender: Sender) => void): void {
    this.#handlers.set(type, handle);
  }

  /** Listens to each heartbeat of this server. The listener receives undefined if it failed. */
  onHeartbeat(listener: (heartbeat: HeartbeatResult | undefined) => void): void {
    this.#heartbeatListeners.push(listener);
  }

  /** Sends a message. Returns how many servers received it, or undefined if Redis failed. */
  send(to: string, body: Body): Promise<number | undefined> {
    return this.store.send(to, body).catch(this.reportFailure(`send "${body.type}"`));
  }

  /** Returns true if this server was the first to claim the key. Rejects if Redis failed. */
  claim(key: string, seconds: number): Promise<boolean> {
    return this.store.claim(key, seconds).catch((error: unknown) => {
      this.reportFailure(`claim ${show(key)}`)(error);
      throw error;
    });
  }

  /** Returns a handler that counts and logs a failed write. `purpose` completes "Could not ...". */
  reportFailure(purpose: string): (error: unknown) => undefined {
    return (error) => {
      this.#connection.failedWrites++;
      this.log.warn(`Could not ${purpose}: ${this.#explain(error)}.`);
    };
  }

  #explain(error: unknown): string {
    return `Redis at ${this.#connection.name} failed (${this.#connection.explain(error)})`;
  }

  async #keepAlive(self: OwnAddress): Promise<void> {
    const wasOnline = this.#online;
    const knownConflicts = this.parser.conflicts;
    const fault = await this.#sendHeartbeat(self);
    if (wasOnline && fault)
      this.log.warn(`Lost the network: ${fault}. Rounds on this server go on.`);
    if (!wasOnline && !fault) this.log.info('Back on the network.');
    for (const [name, why] of this.parser.conflicts) {
      if (!knownConflicts.has(name)) this.log.warn(`Leaving a server out of the network: ${why}.`);
    }
  }

  /** Returns the reason if the heartbeat failed. */
  async #sendHeartbeat(self: OwnAddress): Promise<string | undefined> {
    const { run } = this;
    const state = { role: this.#role, revision: this.#revision, full: this.#full };
    let heartbeat: HeartbeatResult | undefined;
    let fault: string | undefined;
    try {
      await this.#connection.listen(EVERYONE, run);
      const status = { format: FORMAT, ...self, run, ...state } as const;
      const { outcome, others } = await this.store.heartbeat(status);
      if (outcome === 'taken') {
        fault = `another server is named ${show(this.name)}`;
      } else {
        const compatible = this.parser.parseHeartbeats(others, status);
        heartbeat = { others: compatible, roundsMissing: outcome === 'new' };
      }
    } catch (error) {
      this.#connection.failedWrites++;
      fault = this.#explain(error);
    }
    this.#online = heartbeat !== undefined;
    for (const listener of this.#heartbeatListeners) listener(heartbeat);
    return fault;
  }

  #receive(text: string): void {
    const message = this.parser.parse(envelope, text, 'message');
    if (!message || message.run === this.run) return;
    const { name, run, body } = message;
    try {
      this.#handlers.get(body.type)?.(body as never, { name, run });
    } catch (error) {
      this.log.error(`Could not handle "${body.type}" from ${name}: ${clauseOf(error)}.`, error);
    }
  }
}
