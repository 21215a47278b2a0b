import type { Logger } from '@arenakit/core';
import { clauseOf, show } from '@arenakit/core/internal';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type * as z from 'zod/mini';
import { NetworkError, type Link } from './link.js';
import {
  decode,
  envelope,
  FORMAT,
  serverCard,
  type Address,
  type Body,
  type Message,
  type Sender,
  type ServerCard,
} from './messages.js';
import { EVERYONE, Registry } from './registry.js';

/** How many heartbeats a server may miss. */
const BEATS_TO_LIVE = 3;
const COMPLAINTS_A_BEAT = 10;

/** `forgotten`: Redis has lost this server's rounds, or never had them. */
export type Pulse = { readonly others: readonly ServerCard[]; readonly forgotten: boolean };

/** This server's presence on the network: its heartbeat, and messages that have been checked. */
export class Station implements Sender {
  readonly run: string = randomUUID();
  readonly name: string;
  readonly log: Logger;
  readonly registry: Registry;
  /** Whether the last heartbeat got through. */
  online = false;
  role: ServerCard['role'] = 'game';
  version = 0;
  /** Set by `open`. */
  address: Address | undefined;
  readonly #link: Link;
  readonly #beatMs: number;
  readonly #handlers = new Map<string, (body: never, sender: Sender) => void>();
  readonly #watchers: ((pulse: Pulse | undefined) => void)[] = [];
  #timer: NodeJS.Timeout | undefined;
  #beating: Promise<void> | undefined;
  #complaints = 0;

  constructor(link: Link, name: string, log: Logger, beatMs: number) {
    this.name = name;
    this.log = log;
    this.registry = new Registry(link, this, BEATS_TO_LIVE * beatMs);
    this.#link = link;
    this.#beatMs = beatMs;
    link.onMessage = (text) => this.#receive(text);
  }

  /** Waits for the entry of a predecessor that was killed to expire. */
  async open(address: Address): Promise<void> {
    this.address = address;
    for (let tries = 0; ; tries++) {
      const fault = await this.#beat(address);
      if (fault === undefined) break;
      if (tries > BEATS_TO_LIVE) throw new NetworkError(`Cannot join the network: ${fault}.`);
      await sleep(this.#beatMs);
    }
    this.#timer = setInterval(() => {
      this.#beating ??= this.#keepAlive(address).finally(() => (this.#beating = undefined));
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

  /** Undefined, with a line in the log, if it is malformed. */
  read<T>(schema: z.ZodMiniType<T>, text: string, what: string): T | undefined {
    try {
      return decode(schema, text);
    } catch (error) {
      return void this.complain(what, clauseOf(error));
    }
  }

  /** A flood of them does not fill the log. */
  complain(what: string, why: string): void {
    if (this.#complaints++ >= COMPLAINTS_A_BEAT) return;
    this.log.warn(`Dropped a malformed ${what}: ${why.slice(0, 300)}.`);
  }

  async #keepAlive(address: Address): Promise<void> {
    const was = this.online;
    const fault = await this.#beat(address);
    if (was && fault) this.log.warn(`Lost the network: ${fault}. Rounds on this server go on.`);
    if (!was && !fault) this.log.info('Back on the network.');
  }

  /** Gives what went wrong. */
  async #beat(address: Address): Promise<string | undefined> {
    const { run, role, version } = this;
    let pulse: Pulse | undefined;
    let fault: string | undefined;
    this.#complaints = 0;
    try {
      await this.#link.listen(EVERYONE, run);
      const card = { format: FORMAT, ...address, run, role, version } as const;
      const { standing, others } = await this.registry.beat(card);
      const cards = others.flatMap((text) => this.read(serverCard, text, 'heartbeat') ?? []);
      if (standing === 'taken') fault = `another server is named ${show(this.name)}`;
      else pulse = { others: cards, forgotten: standing === 'new' };
    } catch (error) {
      fault = `Redis at ${this.#link.name} failed (${this.#link.explain(error)})`;
    }
    this.online = pulse !== undefined;
    for (const watch of this.#watchers) watch(pulse);
    return fault;
  }

  #receive(text: string): void {
    const message = this.read(envelope, text, 'message');
    if (!message || message.run === this.run) return;
    const { from: name, run, body } = message;
    try {
      this.#handlers.get(body.type)?.(body as never, { name, run });
    } catch (error) {
      this.log.error(`Could not handle "${body.type}" from ${name}: ${clauseOf(error)}.`, error);
    }
  }
}
