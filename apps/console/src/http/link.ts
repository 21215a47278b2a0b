import { check, messageOf } from '@arenakit/base';
import { ArenakitError, type LogEntry } from '@arenakit/core';
import type { WebSocket } from 'ws';
import { Refusal, requestSchema, type Request } from './requests.js';
import type { Update } from '../view/state.js';
import type { Greeting, ToPage } from './messages.js';

/** Each message costs a page some credit, which comes back at a steady rate. */
const CREDIT = { most: 600, perSecond: 100 };
const COSTS: Partial<Record<Request['type'], number>> = { input: 1, watch: 5, scrub: 5 };
/** So five orders or lines of chat a second, as a Minecraft client may send. */
const USUAL_COST = 20;
/** Above the first, updates wait, and are merged. Answers cannot, so the second ends the link. */
const UNSENT_BYTES = { pause: 64 * 1024, end: 4 * 1024 * 1024 };
const HEARTBEAT_MS = 20_000;
const [POLICY_VIOLATION, INTERNAL_ERROR] = [1008, 1011];

function parseObject(text: string): { id?: unknown; type?: unknown } | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}

/** What one open page is connected to. */
export interface Session {
  readonly greeting: Greeting;
  /** `changed` is called whenever there may be an update to take. */
  start(changed: () => void): void;
  handle(request: Request): Promise<void>;
  /** Makes the next `take` look at everything. */
  refresh(): void;
  /** Undefined if there is nothing to show yet. */
  take(): Update | undefined;
  close(): void;
}

/** Carries one page's requests to its session, and its updates back no faster than it reads them. */
export class Link {
  readonly #socket: WebSocket;
  readonly #session: Session;
  readonly #log: (entry: LogEntry) => void;
  readonly #heartbeat = setInterval(() => this.#beat(), HEARTBEAT_MS).unref();
  #credit = CREDIT.most;
  #creditedAt = performance.now();
  #answered = true;
  #open = true;

  constructor(socket: WebSocket, session: Session, log: (entry: LogEntry) => void) {
    this.#socket = socket;
    this.#session = session;
    this.#log = log;
    socket.on('message', (data) => void this.#receive((data as Buffer).toString()));
    socket.on('ping', () => this.#charge(USUAL_COST));
    socket.on('pong', () => (this.#answered = this.#charge(1)));
    socket.on('error', () => this.#release()).on('close', () => this.#release());
    this.#send({ type: 'hello', ...session.greeting });
    session.start(this.#flush);
    this.#flush();
  }

  /** Its player has left by the time that this returns. */
  close(): void {
    this.#release();
    this.#socket.terminate();
  }

  async #receive(text: string): Promise<void> {
    if (!this.#open) return;
    const message = parseObject(text);
    if (!message) return this.#dismiss(POLICY_VIOLATION, 'A message must be a JSON object.');
    const cost = Object.entries(COSTS).find(([type]) => type === message.type)?.[1];
    if (!this.#charge(cost ?? USUAL_COST)) return;
    let fault: string | undefined;
    try {
      await this.#session.handle(check(requestSchema, message, (why) => new Refusal(`${why}.`)));
    } catch (error) {
      fault = messageOf(error);
      if (!(error instanceof Refusal || error instanceof ArenakitError)) this.#report(error);
    }
    // The keys and the mouse show at the next tick. All else shows before its answer comes.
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
    if (this.#credit < 0) this.#dismiss(POLICY_VIOLATION, 'Too many messages.');
    return this.#open;
  }

  readonly #flush = (): void => {
    if (!this.#open || this.#socket.bufferedAmount > UNSENT_BYTES.pause) return;
    try {
      const update = this.#session.take();
      if (update) this.#send({ type: 'update', ...update });
    } catch (error) {
      this.#report(error);
      this.#dismiss(INTERNAL_ERROR, "See the server's log.");
    }
  };

  #send(message: ToPage): void {
    if (this.#socket.bufferedAmount > UNSENT_BYTES.end) this.close();
    else if (this.#open) this.#socket.send(JSON.stringify(message));
  }

  #beat(): void {
    if (!this.#answered) return this.close();
    this.#answered = false;
    this.#socket.ping();
  }

  #report(error: unknown): void {
    const message = `A page could not be served: ${messageOf(error)}`;
    this.#log({ level: 'error', source: 'console', message, error });
  }

  #dismiss(code: number, reason: string): void {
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
