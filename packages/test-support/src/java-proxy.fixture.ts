import { createHash, createHmac } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import minecraftData from 'minecraft-data';
import { onTestFinished } from 'vitest';
import type { AtEnd } from './temporary-folder.fixture.js';

/** The ids of the packets of the login state. They are the same in every version. */
const LOGIN = { encrypt: 1, compress: 3, pluginRequest: 4 };
const LOGIN_ANSWERS = { pluginResponse: 2, acknowledged: 3 };

function varint(value: number): Buffer {
  const bytes = [];
  for (; value > 0x7f; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  return Buffer.of(...bytes, value);
}

/** Returns a varint's value and the bytes after it, or undefined if the varint is not complete. */
function readVarint(bytes: Buffer): [number, Buffer] | undefined {
  let value = 0;
  for (const [index, byte] of bytes.entries()) {
    value |= (byte & 0x7f) << (7 * index);
    if (byte < 0x80) return [value, bytes.subarray(index + 1)];
  }
  return undefined;
}

/** Returns the bytes that a length stands before, and the bytes after them. */
function readSized(bytes: Buffer): [Buffer, Buffer] | undefined {
  const [length, rest] = readVarint(bytes) ?? [];
  if (!rest || rest.length < length) return undefined;
  return [rest.subarray(0, length), rest.subarray(length)];
}

const sized = (bytes: Buffer): Buffer => Buffer.concat([varint(bytes.length), bytes]);
const string = (text: string): Buffer => sized(Buffer.from(text));

/** Sends frames, and passes each received frame to `onFrame`. */
class FrameSocket {
  readonly socket: Socket;
  onFrame: (frame: Buffer) => void = () => undefined;

  constructor(socket: Socket) {
    this.socket = socket.setNoDelay(true);
    let unread: Buffer = Buffer.alloc(0);
    socket.on('error', () => socket.destroy());
    socket.on('data', (bytes) => {
      unread = Buffer.concat([unread, bytes]);
      for (let next; (next = readSized(unread));) {
        unread = next[1];
        this.onFrame(next[0]);
      }
    });
  }

  send(...parts: Buffer[]): void {
    if (this.socket.writable) this.socket.write(sized(Buffer.concat(parts)));
  }
}

/** Returns the start of a play packet that is too small to be compressed: 0, and then its id. */
function playHeader(protocolNumber: number, direction: string, name: string): Buffer {
  const { minecraftVersion } = minecraftData.postNettyVersionsByProtocolVersion.pc[
    protocolNumber
  ].find((version) => minecraftData.supportedVersions.pc.includes(version.minecraftVersion));
  const { mappings } =
    minecraftData(minecraftVersion).protocol.play[direction].types.packet[1][0].type[1];
  const id = Object.keys(mappings).find((key) => mappings[key] === name);
  return Buffer.concat([Buffer.of(0), varint(Number(id))]);
}

const startsWith = (frame: Buffer, start: Buffer): boolean =>
  frame.subarray(0, start.length).equals(start);

/** Returns the account that the proxy claims for a name. It differs from the offline identity. */
export function accountOf(name: string) {
  const hex = createHash('sha256').update(name).digest('hex').slice(0, 32);
  const url = `http://textures.minecraft.net/texture/${hex}`;
  const textures = JSON.stringify({ profileName: name, textures: { SKIN: { url } } });
  const value = Buffer.from(textures.padEnd(320)).toString('base64');
  return {
    hex,
    id: hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
    address: `203.0.113.${parseInt(hex.slice(0, 2), 16)}`,
    properties: [{ name: 'textures', value, signature: 'S'.repeat(684) }],
  };
}

export interface ProxyOptions {
  readonly forwarding: 'velocity' | 'bungeecord' | 'none';
  readonly secret?: string;
  /** The ports of the servers on 127.0.0.1, by name. A player first joins the first of them. */
  readonly servers: Record<string, number>;
  /** Changes Velocity's data before it is signed. */
  readonly editData?: (data: Buffer) => Buffer;
  /** Changes Velocity's answer after it is signed. */
  readonly editAnswer?: (answer: Buffer) => Buffer;
  /** Changes the address of a handshake with legacy forwarding. */
  readonly editHandshake?: (address: string) => string;
}

function legacyAddress({ secret, editHandshake = String }: ProxyOptions, name: string): string {
  const { hex, address, properties } = accountOf(name);
  const token = secret ? [{ name: 'bungeeguard-token', value: secret, signature: '' }] : [];
  const json = JSON.stringify([...properties, ...token]);
  return editHandshake(['localhost', address, hex, json].join('\0'));
}

function velocityAnswer({ secret, editData, editAnswer }: ProxyOptions, name: string): Buffer {
  const { hex, address, properties } = accountOf(name);
  const whole = Buffer.concat([
    varint(1),
    string(address),
    Buffer.from(hex, 'hex'),
    string(name),
    varint(properties.length),
    ...properties.flatMap((each) => [
      string(each.name),
      string(each.value),
      Buffer.of(1),
      string(each.signature),
    ]),
  ]);
  const data = editData?.(whole) ?? whole;
  const answer = Buffer.concat([createHmac('sha256', secret).update(data).digest(), data]);
  return editAnswer?.(answer) ?? answer;
}

/** Connects one client to a server, and moves the client when that server says `Connect`. */
class ProxiedClient {
  readonly #client: FrameSocket;
  readonly #options: ProxyOptions;
  readonly #onMove: (name: string, server: string) => void;
  #protocolNumber = 0;
  #name = '';
  #server: FrameSocket | undefined;

  constructor(socket: Socket, options: ProxyOptions, onMove) {
    const client = new FrameSocket(socket);
    this.#client = client;
    this.#options = options;
    this.#onMove = onMove;
    client.onFrame = (handshake) => {
      this.#protocolNumber = readVarint(handshake.subarray(1))[0];
      client.onFrame = (loginStart) => {
        this.#name = readSized(loginStart.subarray(1))[0].toString();
        this.#logIn(Object.values(options.servers)[0]);
      };
    };
  }

  /** The client sees the first login only. After a later one, it is configured again. */
  #logIn(port: number): void {
    const options = this.#options;
    const client = this.#client;
    const isFirst = !this.#server;
    const server = new FrameSocket(connect(port, '127.0.0.1'));
    if (isFirst) this.#server = server;
    client.socket.on('close', () => server.socket.destroy());
    server.socket.on('close', () => this.#server === server && client.socket.end());

    const legacy = options.forwarding === 'bungeecord';
    const address = legacy ? legacyAddress(options, this.#name) : 'localhost';
    const portAndIntent = Buffer.of(port >> 8, port & 0xff, 2);
    server.send(varint(0), varint(this.#protocolNumber), string(address), portAndIntent);
    server.send(varint(0), string(this.#name), Buffer.alloc(16));

    let compressed = false;
    let wasAsked = false;
    server.onFrame = (frame) => {
      const [id] = frame;
      if (!compressed && id === LOGIN.pluginRequest) {
        wasAsked = this.#answer(server, frame);
        return;
      }
      // Real proxies hang up in both of these cases.
      const notAsked = compressed && options.forwarding === 'velocity' && !wasAsked;
      if (notAsked || (!compressed && id === LOGIN.encrypt)) return void server.socket.end();
      if (isFirst) client.send(frame);
      // The only packet after the one that turns on compression is the login's success.
      if (compressed) return isFirst ? this.#relay(server) : this.#switchTo(server);
      compressed = id === LOGIN.compress;
    };
  }

  /** Answers a plugin request. Returns whether the answer has the player's data. */
  #answer(server: FrameSocket, request: Buffer): boolean {
    const [messageId, rest] = readVarint(request.subarray(1));
    const isForVelocity = readSized(rest)[0].toString() === 'velocity:player_info';
    const understood = isForVelocity && this.#options.forwarding === 'velocity';
    const data = understood ? [velocityAnswer(this.#options, this.#name)] : [];
    const header = [varint(LOGIN_ANSWERS.pluginResponse), varint(messageId)];
    server.send(...header, Buffer.of(Number(understood)), ...data);
    return understood;
  }

  #switchTo(server: FrameSocket): void {
    const old = this.#server;
    this.#server = server;
    old.onFrame = () => undefined;
    old.socket.end();
    const acknowledged = playHeader(this.#protocolNumber, 'toServer', 'configuration_acknowledged');
    this.#client.send(playHeader(this.#protocolNumber, 'toClient', 'start_configuration'));
    this.#client.onFrame = (frame) => {
      if (!frame.equals(acknowledged)) return;
      server.send(Buffer.of(0, LOGIN_ANSWERS.acknowledged));
      this.#relay(server);
    };
  }

  #relay(server: FrameSocket): void {
    const connectMessage = Buffer.concat([
      playHeader(this.#protocolNumber, 'toClient', 'custom_payload'),
      string('bungeecord:main'),
      Buffer.from('\0\x07Connect'),
    ]);
    this.#client.onFrame = (frame) => server.send(frame);
    server.onFrame = (frame) => {
      if (!startsWith(frame, connectMessage)) return this.#client.send(frame);
      const rest = frame.subarray(connectMessage.length);
      const name = rest.subarray(2, 2 + rest.readUInt16BE(0)).toString();
      this.#onMove(this.#name, name);
      // Real proxies ignore a name that they do not know.
      if (Object.hasOwn(this.#options.servers, name)) this.#logIn(this.#options.servers[name]);
    };
  }
}

/**
 * Starts a small stand-in for Velocity or BungeeCord on loopback. It shares no code with the
 * server. `moves` lists the `Connect` messages that it has received, such as `Ann to b`.
 */
export async function startProxy(options: ProxyOptions, atEnd: AtEnd = onTestFinished) {
  const moves: string[] = [];
  const sockets = new Set<Socket>();
  const listener = createServer((socket) => {
    sockets.add(socket);
    new ProxiedClient(socket, options, (name, server) => moves.push(`${name} to ${server}`));
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => {
    for (const socket of sockets) socket.destroy();
    listener.close();
  });
  return { port: (listener.address() as AddressInfo).port, moves };
}
