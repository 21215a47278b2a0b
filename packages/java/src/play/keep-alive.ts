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
  #probe: Promise<void> | undefined;
  #endProbe: (() => void) | undefined;

  constructor(context: SessionContext) {
    this.#context = context;
    this.#timer = setInterval(() => this.#sendKeepAlive(), context.limits.keepAliveSeconds * 1000);
  }

  readonly handlers: Handlers = {
    keep_alive: (packet) => {
      if (packet.i64() !== this.#awaited) throw new ProtocolViolation('Sent the wrong keep-alive');
      this.#awaited = undefined;
      this.#endProbe?.();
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

  /**
   * Finds out soon whether the link is dead, and kicks the client if it is. Resolves when that is
   * known. A client that sends anything in that time stays.
   */
  probe(): Promise<void> {
    const { connection, limits } = this.#context;
    return (this.#probe ??= new Promise((resolve) => {
      const { bytesReceived } = connection;
      const decide = (): void => {
        if (connection.bytesReceived === bytesReceived) connection.kick('Timed out');
        end();
      };
      // If the server itself has stalled, the answer may be waiting. Sockets are read before an
      // immediate runs.
      const timer = setTimeout(() => setImmediate(decide), limits.probeSeconds * 1000);
      const end = (): void => {
        clearTimeout(timer);
        if (this.#endProbe === end) this.#probe = this.#endProbe = undefined;
        resolve();
      };
      this.#endProbe = end;
      if (this.#awaited !== undefined) return;
      // The client gets the usual time for this keep-alive, so a probe cannot make it time out.
      this.#timer.refresh();
      this.#sendKeepAlive();
    }));
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#endProbe?.();
  }

  #sendKeepAlive(): void {
    const { connection } = this.#context;
    if (this.#awaited !== undefined) return connection.kick('Timed out');
    this.#awaited = randomBytes(8).readBigInt64BE();
    connection.write('keep_alive', { keepAliveId: this.#awaited });
  }
}
