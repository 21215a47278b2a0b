import { createCipheriv, createDecipheriv, type Cipher, type Decipher } from 'node:crypto';
import type { Socket } from 'node:net';
import type { ProtocolState } from '@arenakit/game-data';
import { literal } from '@arenakit/text';
import { textNbt } from '../content/text.js';
import { TokenBucket, type Limits } from '../limits.js';
import type { JavaHostLog } from '../java-host-log.js';
import {
  compressedFrame,
  COMPRESSION_THRESHOLD,
  inflate,
  plainFrame,
  FrameSplitter,
} from './frames.js';
import { PacketReader, ProtocolViolation } from './packet-reader.js';
import { NEWEST_PROTOCOL, type Protocol } from './protocol.js';

/** Handlers by minecraft-data's packet names. A packet that has no handler is never parsed. */
export type Handlers = Readonly<Record<string, (packet: PacketReader) => void>>;

/** How long a kicked client has to read the reason. */
const KICK_GRACE_MS = 1000;
/**
 * A transferred client gets longer, because it may lag. If its socket closes before it has read the
 * transfer, it ends up on neither server.
 */
const TRANSFER_GRACE_MS = 15_000;

const SERVER_FAULT = 'The server could not handle this connection. Its log says why.';

/** Handles one client's socket: framing, compression, encryption and the limits on its traffic. */
export class Connection {
  /**
   * It is called once, with the reason if the client was kicked. `send` never calls it directly.
   */
  onEnd: (reason: string | undefined) => void = () => undefined;
  open = true;
  /** The client's version, from its handshake. The packets before that are the same in all. */
  protocol: Protocol = NEWEST_PROTOCOL;
  readonly #socket: Socket;
  readonly #limits: Limits;
  readonly #log: JavaHostLog;
  readonly #splitter = new FrameSplitter();
  readonly #packets: TokenBucket;
  readonly #bytes: TokenBucket;
  #state: ProtocolState = 'handshaking';
  #handlers: Handlers = {};
  #maxPacketBytes: number | undefined;
  #compressed = false;
  #cipher: Cipher | undefined;
  #decipher: Decipher | undefined;
  #queue: Buffer[] = [];

  constructor(socket: Socket, limits: Limits, log: JavaHostLog) {
    this.#socket = socket;
    this.#limits = limits;
    this.#log = log;
    this.#packets = new TokenBucket(limits.packets);
    this.#bytes = new TokenBucket(limits.bytes);
    socket.setNoDelay(true);
    socket.on('data', (bytes) => this.run(() => this.#receive(bytes)));
    socket.on('error', () => socket.destroy());
    socket.on('end', () => this.#close(undefined));
    socket.on('close', () => this.#close(undefined));
  }

  /** The number of bytes that are waiting for the client to read them. */
  get backlog(): number {
    return this.#socket.writableLength;
  }

  get bytesReceived(): number {
    return this.#socket.bytesRead;
  }

  get isLoggingIn(): boolean {
    return this.#state === 'login';
  }

  /** The IP address at the other end of the socket. Behind a proxy, it is the proxy's address. */
  get remoteAddress(): string | undefined {
    return this.#socket.remoteAddress?.replace(/^::ffff:(?=[\d.]+$)/, '');
  }

  /**
   * Sets the state and the handlers. They apply to the next packet, even if it has arrived already.
   * `maxPacketBytes` replaces the usual limit until the next call.
   */
  expect(state: ProtocolState, handlers: Handlers, maxPacketBytes?: number): void {
    this.#state = state;
    this.#handlers = handlers;
    this.#maxPacketBytes = maxPacketBytes;
  }

  /** Runs an action for this client. If the action throws, only this client is kicked. */
  run(action: () => void): void {
    if (!this.open) return;
    try {
      action();
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Handles no further packet until the promise has resolved. If it rejects, the client is kicked. */
  pauseUntil(ready: Promise<void>): void {
    this.#socket.pause();
    ready.then(
      () => {
        this.#socket.resume();
        this.run(() => this.#handleFrames());
      },
      (error: unknown) => this.#fail(error),
    );
  }

  #fail(error: unknown): void {
    if (error instanceof ProtocolViolation) return this.kick(error.message);
    this.#log.failed('serve a client', error);
    this.kick(SERVER_FAULT);
  }

  write(name: string, params: object = {}): void {
    const body = this.protocol.encode(this.#state, name, params);
    this.send(this.#compressed ? compressedFrame(body) : plainFrame(body));
  }

  /** Queues a frame. All frames that are queued before the next microtask are sent in one write. */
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
      this.write(name, { reason: textNbt(literal(reason), this.protocol.version) });
    }
    this.#close(reason);
  }

  /** Sends the queued frames, and closes the connection without a reason. */
  end(): void {
    this.#close(undefined);
  }

  /** Works like `end`, but allows the client more time to read the queued frames. */
  endAfterTransfer(): void {
    this.#close(undefined, TRANSFER_GRACE_MS);
  }

  #receive(bytes: Buffer): void {
    this.#splitter.push(this.#decipher?.update(bytes) ?? bytes);
    this.#handleFrames();
  }

  #handleFrames(): void {
    const now = performance.now();
    while (this.open && !this.#socket.isPaused()) {
      const { packetBytes, packetBytesBeforeLogin } = this.#limits;
      const max = this.#maxPacketBytes ?? (this.#compressed ? packetBytes : packetBytesBeforeLogin);
      const frame = this.#splitter.next(max);
      if (!frame) return;
      let reader = new PacketReader(frame);
      // This is the packet's size after decompression, or 0 if the packet is not compressed.
      const size = this.#compressed ? reader.varint() : 0;
      if (size !== 0) reader = new PacketReader(inflate(reader.rest(), size, max));
      if (!this.#packets.take(1, now) || !this.#bytes.take(Math.max(frame.length, size), now)) {
        throw new ProtocolViolation('Sent too many packets');
      }
      const name = this.protocol.packetName(this.#state, reader.varint());
      if (name === undefined) throw new ProtocolViolation('Sent a packet that does not exist');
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

  #close(reason: string | undefined, graceMs = KICK_GRACE_MS): void {
    if (!this.open) return;
    this.open = false;
    this.#flush();
    const socket = this.#socket;
    if (!socket.destroyed) {
      const timer = setTimeout(() => socket.destroy(), graceMs);
      socket.end().once('close', () => clearTimeout(timer));
    }
    this.#log.attempt('disconnect a client', () => this.onEnd(reason));
  }
}
