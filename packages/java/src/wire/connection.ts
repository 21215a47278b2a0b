import { createCipheriv, createDecipheriv, type Cipher, type Decipher } from 'node:crypto';
import type { Socket } from 'node:net';
import { literal } from '@arenakit/text';
import { textNbt } from '../content/text.js';
import { Allowance, type Limits } from '../limits.js';
import type { Report } from '../report.js';
import { compressedFrame, COMPRESSION_THRESHOLD, inflate, plainFrame, Splitter } from './frames.js';
import { encode, packetName, type State } from './packets.js';
import { Reader, Violation } from './reader.js';

/** By minecraft-data's packet names. A packet that has none is never parsed. */
export type Handlers = Readonly<Record<string, (packet: Reader) => void>>;

/** How long a kicked client has to read why. */
const FAREWELL_MS = 1000;
/** One that is sent to another server may lag, and is lost to both if it is cut off first. */
const HANDOVER_MS = 15_000;

const SERVER_FAULT = 'The server could not handle this connection. Its log says why.';

/** One client's socket: framing, compression, encryption, and the limits on its traffic. */
export class Connection {
  /** Called once, with the reason if it was kicked. Never from within `send`. */
  onEnd: (reason: string | undefined) => void = () => undefined;
  open = true;
  readonly #socket: Socket;
  readonly #limits: Limits;
  readonly #report: Report;
  readonly #splitter = new Splitter();
  readonly #packets: Allowance;
  readonly #bytes: Allowance;
  #state: State = 'handshaking';
  #handlers: Handlers = {};
  #compressed = false;
  #cipher: Cipher | undefined;
  #decipher: Decipher | undefined;
  #queue: Buffer[] = [];

  constructor(socket: Socket, limits: Limits, report: Report) {
    this.#socket = socket;
    this.#limits = limits;
    this.#report = report;
    this.#packets = new Allowance(limits.packets);
    this.#bytes = new Allowance(limits.bytes);
    socket.setNoDelay(true);
    socket.on('data', (bytes) => this.run(() => this.#receive(bytes)));
    socket.on('error', () => socket.destroy());
    socket.on('end', () => this.#hangUp(undefined));
    socket.on('close', () => this.#hangUp(undefined));
  }

  /** Bytes that the client has yet to take. */
  get backlog(): number {
    return this.#socket.writableLength;
  }

  /** Holds from the very next packet, which may have arrived already. */
  expect(state: State, handlers: Handlers): void {
    this.#state = state;
    this.#handlers = handlers;
  }

  /** Does something for this client. If that throws, the client is dropped and nobody else. */
  run(action: () => void): void {
    if (!this.open) return;
    try {
      action();
    } catch (error) {
      if (error instanceof Violation) return this.kick(error.message);
      this.#report.failed('serve a client', error);
      this.kick(SERVER_FAULT);
    }
  }

  write(name: string, params: object = {}): void {
    const body = encode(this.#state, name, params);
    this.send(this.#compressed ? compressedFrame(body) : plainFrame(body));
  }

  /** All frames that are sent before the next microtask leave in one write. */
  send(frame: Buffer): void {
    if (this.open && this.#queue.push(frame) === 1) queueMicrotask(this.#flushOrDrop);
  }

  compress(): void {
    this.write('compress', { threshold: COMPRESSION_THRESHOLD });
    this.#compressed = true;
  }

  encrypt(secret: Buffer): void {
    this.#flush();
    this.#cipher = createCipheriv('aes-128-cfb8', secret, secret);
    this.#decipher = createDecipheriv('aes-128-cfb8', secret, secret);
  }

  kick(reason: string): void {
    if (!this.open) return;
    const state = this.#state;
    if (state === 'login') {
      this.write('disconnect', { reason: JSON.stringify({ text: reason }) });
    } else if (state === 'configuration' || state === 'play') {
      const name = state === 'play' ? 'kick_disconnect' : 'disconnect';
      this.write(name, { reason: textNbt(literal(reason)) });
    }
    this.#hangUp(reason);
  }

  /** Sends what is queued, and ends without a reason. */
  end(): void {
    this.#hangUp(undefined);
  }

  /** Like `end`, for a client that must still read what is queued. */
  handOver(): void {
    this.#hangUp(undefined, HANDOVER_MS);
  }

  #receive(bytes: Buffer): void {
    this.#splitter.push(this.#decipher?.update(bytes) ?? bytes);
    const now = performance.now();
    while (this.open) {
      const { packetBytes, packetBytesBeforeLogin } = this.#limits;
      const most = this.#compressed ? packetBytes : packetBytesBeforeLogin;
      const frame = this.#splitter.next(most);
      if (!frame) return;
      let reader = new Reader(frame);
      // Its size once inflated, or 0 if it came as it is.
      const size = this.#compressed ? reader.varint() : 0;
      if (size !== 0) reader = new Reader(inflate(reader.rest(), size, most));
      if (!this.#packets.take(1, now) || !this.#bytes.take(Math.max(frame.length, size), now)) {
        throw new Violation('Sent too many packets');
      }
      const name = packetName(this.#state, reader.varint());
      if (name === undefined) throw new Violation('Sent a packet that does not exist');
      this.#handlers[name]?.(reader);
    }
  }

  #flush(): void {
    const bytes = Buffer.concat(this.#queue);
    this.#queue = [];
    if (bytes.length === 0 || !this.#socket.writable) return;
    this.#socket.write(this.#cipher?.update(bytes) ?? bytes);
  }

  readonly #flushOrDrop = (): void => {
    this.#flush();
    if (this.backlog > this.#limits.backlogBytes) this.kick('Fell too far behind in reading');
  };

  #hangUp(reason: string | undefined, graceMs = FAREWELL_MS): void {
    if (!this.open) return;
    this.open = false;
    this.#flush();
    const socket = this.#socket;
    if (!socket.destroyed) {
      const timer = setTimeout(() => socket.destroy(), graceMs);
      socket.end().once('close', () => clearTimeout(timer));
    }
    this.#report.attempt('disconnect a client', () => this.onEnd(reason));
  }
}
