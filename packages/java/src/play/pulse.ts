import { randomBytes } from 'node:crypto';
import type { Handlers } from '../wire/connection.js';
import { Violation } from '../wire/reader.js';
import type { Link } from './link.js';

/** Keep-alives from the server, and pings from the client. */
export class Pulse {
  readonly #link: Link;
  readonly #timer: NodeJS.Timeout;
  #awaited: bigint | undefined;
  #ping: bigint | undefined;

  constructor(link: Link) {
    this.#link = link;
    this.#timer = setInterval(() => this.#beat(), link.limits.keepAliveSeconds * 1000);
  }

  readonly handlers: Handlers = {
    keep_alive: (packet) => {
      if (packet.i64() !== this.#awaited) throw new Violation('Sent the wrong keep-alive');
      this.#awaited = undefined;
    },
    ping_request: (packet) => {
      this.#ping = packet.i64();
    },
  };

  /** Last in a tick, so that the answer to a ping follows those to all that came before it. */
  update(): void {
    if (this.#ping !== undefined) this.#link.connection.write('ping_response', { id: this.#ping });
    this.#ping = undefined;
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  #beat(): void {
    const { connection } = this.#link;
    if (this.#awaited !== undefined) return connection.kick('Timed out');
    this.#awaited = randomBytes(8).readBigInt64BE();
    connection.write('keep_alive', { keepAliveId: this.#awaited });
  }
}
