import { randomBytes } from 'node:crypto';
import type { Handlers } from '../wire/connection.js';
import { ProtocolViolation } from '../wire/packet-reader.js';
import type { SessionContext } from './session-context.js';

/** Sends keep-alives, kicks a client that does not answer them, and answers the client's pings. */
export class KeepAlive {
  readonly #context: SessionContext;
  readonly #timer: NodeJS.Timeout;
  #awaited: bigint | undefined;
  #ping: bigint | undefined;

  constructor(context: SessionContext) {
    this.#context = context;
    this.#timer = setInterval(() => this.#sendKeepAlive(), context.limits.keepAliveSeconds * 1000);
  }

  readonly handlers: Handlers = {
    keep_alive: (packet) => {
      if (packet.i64() !== this.#awaited) throw new ProtocolViolation('Sent the wrong keep-alive');
      this.#awaited = undefined;
    },
    ping_request: (packet) => {
      this.#ping = packet.i64();
    },
  };

  /**
   * Call this last in a tick, so that a ping is answered after all the packets that came before it.
   */
  update(): void {
    if (this.#ping !== undefined)
      this.#context.connection.write('ping_response', { id: this.#ping });
    this.#ping = undefined;
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  #sendKeepAlive(): void {
    const { connection } = this.#context;
    if (this.#awaited !== undefined) return connection.kick('Timed out');
    this.#awaited = randomBytes(8).readBigInt64BE();
    connection.write('keep_alive', { keepAliveId: this.#awaited });
  }
}
