import { check, messageOf } from '@arenakit/base';
import { ArenakitError, type LogEntry } from '@arenakit/core';
import type { WebSocket } from 'ws';
import { RequestRefusedError, requestSchema, type Request } from './requests.js';
import type { Update } from '../view/state.js';
import type { Greeting, ToPage } from './messages.js';

/**
 * The rate limit. Each message costs a page some credit, and the credit refills at a steady rate.
 */
const CREDIT = { most: 600, perSecond: 100 };
const COSTS: Partial<Record<Request['type'], number>> = { input: 1, watch: 5, scrub: 5 };
/** This allows five commands or lines of chat a second, as many as a Minecraft client may send. */
const DEFAULT_COST = 20;
/**
 * Limits on the bytes that a page has not read yet. Above `pause`, updates wait and are merged.
 * Answers cannot wait, so above `end` the connection is closed.
 */
const UNSENT_BYTES = { pause: 64 * 1024, end: 4 * 1024 * 1024 };
const HEARTBEAT_MS = 20_000;
const POLICY_VIOLATION = 1008;
const INTERNAL_ERROR = 1011;

function parseObject(text: string): { id?: unknown; type?: unknown } | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The state of one open page on the server. It handles requests and produces updates. */
export interface PageSession {
  readonly greeting: Greeting;
  /** Starts the session. It calls `changed` whenever there may be a new update. */
  start(changed: () => void): void;
  handle(request: Request): Promise<void>;
  /** Makes the next `take` check everything for changes. */
  refresh(): void;
  /** Returns the next update, or undefined if there is nothing to show yet. */
  take(): Update | undefined;
  close(): void;
}

/**
 * The WebSocket connection of one page. It passes the page's requests to its session, and sends
 * updates no faster than the page reads them.
 */
export class PageConnection {
  readonly #socket: WebSocket;
  readonly #session: PageSession;
  readonly #log: (entry: LogEntry) => void;
  readonly #heartbeat = setInterval(() => this.#checkHeartbeat(), HEARTBEAT_MS).unref();
  #credit = CREDIT.most;
  #creditedAt = performance.now();
  #answered = true;
  #open = true;

  constructor(socket: WebSocket, session: PageSession, log: (entry: LogEntry) => void) {
    this.#socket = socket;
    this.#session = session;
    this.#log = log;
    socket.on('message', (data) => void this.#receive((data as Buffer).toString()));
    socket.on('ping', () => this.#charge(DEFAULT_COST));
    socket.on('pong', () => (this.#answered = this.#charge(1)));
    socket.on('error', () => this.#release()).on('close', () => this.#release());
    this.#send({ type: 'hello', ...session.greeting });
    session.start(this.#flush);
    this.#flush();
  }

  /** Closes the connection. The page's player has left the server when this returns. */
  close(): void {
    this.#release();
    this.#socket.terminate();
  }

  async #receive(text: string): Promise<void> {
    if (!this.#open) return;
    const message = parseObject(text);
    if (!message) return this.#closeWith(POLICY_VIOLATION, 'A message must be a JSON object.');
    const cost = Object.entries(COSTS).find(([type]) => type === message.type)?.[1];
    if (!this.#charge(cost ?? DEFAULT_COST)) return;
    let fault: string | undefined;
    try {
      await this.#session.handle(
        check(requestSchema, message, (why) => new RequestRefusedError(`${why}.`)),
      );
    } catch (error) {
      fault = messageOf(error);
      if (!(error instanceof RequestRefusedError || error instanceof ArenakitError))
        this.#report(error);
    }
    // The effects of keys and the mouse are sent at the next tick. The effects of any other request
    // are sent before its answer.
    if (message.type !== 'input') {
      this.#session.refresh();
      this.#flush();
    }
    if (typeof message.id === 'number') this.#send({ type: 'answer', id: message.id, fault });
  }

  #charge(cost: number): boolean {
    const now = performance.now();
    const earned = ((now - this.#creditedAt) / 1000) * CREDIT.perSecond;
    this.#credit = Math.min(CREDIT.most, this.#credit + earned) - cost;
    this.#creditedAt = now;
    if (this.#credit < 0) this.#closeWith(POLICY_VIOLATION, 'Too many messages.');
    return this.#open;
  }

  readonly #flush = (): void => {
    if (!this.#open || this.#socket.bufferedAmount > UNSENT_BYTES.pause) return;
    try {
      const update = this.#session.take();
      if (update) this.#send({ type: 'update', ...update });
    } catch (error) {
      this.#report(error);
      this.#closeWith(INTERNAL_ERROR, "See the server's log.");
    }
  };

  #send(message: ToPage): void {
    if (this.#socket.bufferedAmount > UNSENT_BYTES.end) this.close();
    else if (this.#open) this.#socket.send(JSON.stringify(message));
  }

  #checkHeartbeat(): void {
    if (!this.#answered) return this.close();
    this.#answered = false;
    this.#socket.ping();
  }

  #report(error: unknown): void {
    const message = `A page could not be served: ${messageOf(error)}`;
    this.#log({ level: 'error', source: 'console', message, error });
  }

  #closeWith(code: number, reason: string): void {
    this.#release();
    this.#socket.close(code, reason);
  }

  #release(): void {
    if (!this.#open) return;
    this.#open = false;
    clearInterval(this.#heartbeat);
    this.#session.close();
  }
}
