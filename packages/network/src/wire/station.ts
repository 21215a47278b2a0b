import { clauseOf, show } from '@arenakit/base';
import type { Logger } from '@arenakit/core';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { NetworkError, type Link } from './link.js';
import {
  envelope,
  FORMAT,
  type Address,
  type Body,
  type Message,
  type Sender,
  type ServerCard,
} from './messages.js';
import { Reader } from './reader.js';
import { EVERYONE, Registry } from './registry.js';

/** How many heartbeats a server may miss. */
const BEATS_TO_LIVE = 3;

/** `forgotten`: Redis has lost this server's rounds, or never had them. */
export type Pulse = { readonly others: readonly ServerCard[]; readonly forgotten: boolean };

type Self = Address & Pick<ServerCard, 'onlineMode'>;

/** This server's presence on the network: its heartbeat, and messages that have been checked. */
export class Station implements Sender {
  readonly run: string = randomUUID();
  readonly name: string;
  readonly log: Logger;
  readonly registry: Registry;
  readonly reader: Reader;
  /** Whether the last heartbeat got through. */
  online = false;
  role: ServerCard['role'] = 'game';
  full = false;
  revision = 0;
  /** Set by `open`. */
  address: Address | undefined;
  readonly #link: Link;
  readonly #beatMs: number;
  readonly #handlers = new Map<string, (body: never, sender: Sender) => void>();
  readonly #watchers: ((pulse: Pulse | undefined) => void)[] = [];
  #timer: NodeJS.Timeout | undefined;
  #beating: Promise<void> | undefined;

  constructor(link: Link, name: string, log: Logger, beatMs: number) {
    this.name = name;
    this.log = log;
    this.registry = new Registry(link, this, BEATS_TO_LIVE * beatMs);
    this.reader = new Reader(log);
    this.#link = link;
    this.#beatMs = beatMs;
    link.onMessage = (text) => this.#receive(text);
  }

  /** Whether it takes new rounds. */
  get hosting(): boolean {
    return this.role === 'game';
  }

  /** A namesake or a server that conflicts with it may have been killed, so it waits for them to expire. */
  async open(self: Self): Promise<void> {
    this.address = self;
    for (let tries = 0; ; tries++) {
      const fault = (await this.#beat(self)) ?? [...this.reader.conflicts.values()][0];
      if (fault === undefined) break;
      if (tries > BEATS_TO_LIVE) throw new NetworkError(`Cannot join the network: ${fault}.`);
      await sleep(this.#beatMs);
    }
    this.#timer = setInterval(() => {
      this.#beating ??= this.#keepAlive(self).finally(() => (this.#beating = undefined));
    }, this.#beatMs);
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await this.#beating;
    if (this.online) await this.registry.leave().catch(() => undefined);
    this.online = false;
    this.#link.close();
  }

  on<T extends Body['type']>(type: T, handle: (body: Message<T>, sender: Sender) => void): void {
    this.#handlers.set(type, handle);
  }

  /** Hears each heartbeat, and undefined for one that failed. */
  onPulse(watch: (pulse: Pulse | undefined) => void): void {
    this.#watchers.push(watch);
  }

  /** How many heard it, or undefined if Redis did not. */
  post(to: string, body: Body): Promise<number | undefined> {
    return this.registry.post(to, body).catch(() => undefined);
  }

  async #keepAlive(self: Self): Promise<void> {
    const [was, known] = [this.online, this.reader.conflicts];
    const fault = await this.#beat(self);
    if (was && fault) this.log.warn(`Lost the network: ${fault}. Rounds on this server go on.`);
    if (!was && !fault) this.log.info('Back on the network.');
    for (const [name, why] of this.reader.conflicts) {
      if (!known.has(name)) this.log.warn(`Leaving a server out of the network: ${why}.`);
    }
  }

  /** Gives what went wrong. */
  async #beat(self: Self): Promise<string | undefined> {
    const { run, role, revision, full } = this;
    let pulse: Pulse | undefined;
    let fault: string | undefined;
    try {
      await this.#link.listen(EVERYONE, run);
      const card = { format: FORMAT, ...self, run, role, revision, full } as const;
      const { standing, others } = await this.registry.beat(card);
      if (standing === 'taken') fault = `another server is named ${show(this.name)}`;
      else pulse = { others: this.reader.readCards(others, card), forgotten: standing === 'new' };
    } catch (error) {
      fault = `Redis at ${this.#link.name} failed (${this.#link.explain(error)})`;
    }
    this.online = pulse !== undefined;
    for (const watch of this.#watchers) watch(pulse);
    return fault;
  }

  #receive(text: string): void {
    const message = this.reader.read(envelope, text, 'message');
    if (!message || message.run === this.run) return;
    const { name, run, body } = message;
    try {
      this.#handlers.get(body.type)?.(body as never, { name, run });
    } catch (error) {
      this.log.error(`Could not handle "${body.type}" from ${name}: ${clauseOf(error)}.`, error);
    }
  }
}
