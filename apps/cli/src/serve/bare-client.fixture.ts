import protocol from 'minecraft-protocol';
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

const VERSION = '1.21.4';
const HOST = '127.0.0.1';

const codecs = Object.fromEntries(
  ['handshaking', 'login', 'configuration', 'play'].map((state) => {
    const options = { state, version: VERSION, isServer: false };
    return [state, [protocol.createSerializer(options), protocol.createDeserializer(options)]];
  }),
);

/** Returns undefined until the whole first frame has arrived. */
function firstFrame(bytes: Buffer): [frame: Buffer, rest: Buffer] | undefined {
  const start = bytes.findIndex((byte) => byte < 128) + 1;
  const length = bytes.subarray(0, start).reduceRight((sum, byte) => sum * 128 + (byte & 127), 0);
  const end = start + length;
  return start > 0 && end <= bytes.length
    ? [bytes.subarray(start, end), bytes.subarray(end)]
    : undefined;
}

/**
 * A Minecraft client that skips every compressed packet, such as a chunk. It logs in within a few
 * milliseconds, so a test can have many clients. minecraft-protocol's own client takes half a
 * second.
 */
export class BareClient {
  /** Resolves when the server transfers the client to another server. */
  readonly transfer = deferred<{ port: number; cookie: Buffer }>();
  readonly #spawned = deferred<undefined>();
  readonly #socket: Socket;
  #cookie: Buffer | undefined;
  #state = 'handshaking';
  #compressed = false;
  #unread: Buffer = Buffer.alloc(0);

  private constructor(port: number, username: string, ticket: Buffer | undefined) {
    this.#cookie = ticket;
    this.#socket = connect({ host: HOST, port, noDelay: true })
      .on('data', (bytes) => this.#read(bytes))
      .on('error', () => undefined)
      .on('close', () => this.#fail('the connection was closed'));
    const address = { protocolVersion: 769, serverHost: HOST, serverPort: port };
    this.#write('set_protocol', { ...address, nextState: ticket ? 3 : 2 });
    this.#state = 'login';
    this.#write('login_start', { username, playerUUID: '00000000-0000-0000-0000-000000000000' });
  }

  /**
   * With a ticket, the client logs in as a transferred client. Rejects if the server refuses it.
   */
  static async logIn(port: number, name: string, ticket?: Buffer): Promise<BareClient> {
    const client = new BareClient(port, name, ticket);
    const socket = client.#socket;
    onTestFinished(async () => void (socket.closed || (await once(socket.end(), 'close'))));
    await client.#spawned;
    return client;
  }

  command(command: string): void {
    this.#write('chat_command', { command });
  }

  #write(name: string, params: object = {}): void {
    const body = codecs[this.#state][0].createPacketBuffer({ name, params });
    const frame = this.#compressed ? [0, ...body] : [...body];
    const length = frame.length < 128 ? [frame.length] : [frame.length | 128, frame.length >> 7];
    this.#socket.write(Buffer.from([...length, ...frame]));
  }

  #read(bytes: Buffer): void {
    this.#unread = Buffer.concat([this.#unread, bytes]);
    for (let next; (next = firstFrame(this.#unread));) {
      const [frame, rest] = next;
      this.#unread = rest;
      if (this.#compressed && frame[0] !== 0) continue;
      const body = frame.subarray(Number(this.#compressed));
      const { name, params } = codecs[this.#state][1].parsePacketBuffer(body).data;
      this.#handle(name, params);
    }
  }

  #handle(name: string, params): void {
    const acknowledge = (packet: string, next: string): void => {
      this.#write(packet);
      this.#state = next;
    };
    if (name === 'compress') this.#compressed = true;
    else if (name === 'success') acknowledge('login_acknowledged', 'configuration');
    else if (name === 'finish_configuration') acknowledge(name, 'play');
    else if (name === 'select_known_packs' || name === 'keep_alive') this.#write(name, params);
    else if (name === 'cookie_request') {
      this.#write('cookie_response', { key: params.cookie, value: this.#cookie });
    } else if (name === 'store_cookie') this.#cookie = params.value;
    else if (name === 'transfer') this.transfer.resolve({ ...params, cookie: this.#cookie });
    else if (name === 'position') this.#spawned.resolve(undefined);
    else if (name.endsWith('disconnect')) this.#fail(JSON.stringify(params.reason));
  }

  #fail(why: string): void {
    for (const waiting of [this.#spawned, this.transfer]) waiting.reject(new Error(why));
  }
}

/** Returns a promise with its `resolve` and `reject`. Its rejection need not be handled. */
function deferred<T>() {
  let settlers: { resolve(value: T): void; reject(error: Error): void };
  const promise = new Promise<T>((resolve, reject) => (settlers = { resolve, reject }));
  promise.catch(() => undefined);
  return Object.assign(promise, settlers);
}
