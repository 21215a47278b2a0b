import { connect, type Socket } from 'node:net';
import type { Position } from 'arenakit';
import {
  blockPosition,
  PacketCursor,
  doubles,
  floats,
  PROTOCOL,
  string,
  TO_CLIENT,
  TO_SERVER,
  varint,
  withLength,
} from './protocol.js';

const ON_GROUND = Buffer.of(1);
const NOWHERE: Position = { x: NaN, y: NaN, z: NaN };

/** Another player, as the server has described them to a client. */
interface SeenPlayer {
  x: number;
  y: number;
  z: number;
  moves: number;
}

/** A client on loopback that tracks the movement of other players, and ignores everything else. */
export class LightClient {
  readonly name: string;
  /** The other players, by entity id. */
  readonly seen = new Map<number, SeenPlayer>();
  entityId = -1;
  spawned = false;
  /** The position to which the server last teleported this client. */
  home = NOWHERE;
  position = NOWHERE;
  readonly #socket: Socket;
  readonly #settings: Buffer;
  #state: 'login' | 'configuration' | 'play' = 'login';
  #compressed = false;
  #unread: Buffer = Buffer.alloc(0);

  constructor(port: number, name: string, viewDistance: number) {
    this.name = name;
    this.#settings = Buffer.from([...string('en_us'), viewDistance, 0, 1, 0x7f, 1, 0, 1, 0]);
    this.#socket = connect({ host: '127.0.0.1', port, noDelay: true });
    this.#socket.on('data', (bytes: Buffer) => this.#receive(bytes));
    this.#socket.on('error', () => this.close());
    const address = [string('127.0.0.1'), Buffer.of(port >> 8, port & 0xff)];
    this.#send(TO_SERVER.handshake, varint(PROTOCOL), ...address, varint(2));
    this.#send(TO_SERVER.loginStart, string(name), Buffer.alloc(16));
  }

  get connected(): boolean {
    return !this.#socket.destroyed;
  }

  command(line: string): void {
    this.#send(TO_SERVER.command, string(line));
  }

  /** Sends the packets that Minecraft sends for one tick of walking. */
  step(to: Position, yaw?: number): void {
    this.position = to;
    const place = doubles(to.x, to.y, to.z);
    this.#socket.cork();
    if (yaw === undefined) this.#send(TO_SERVER.position, place, ON_GROUND);
    else this.#send(TO_SERVER.positionAndLook, place, floats(yaw, 0), ON_GROUND);
    this.#send(TO_SERVER.tickEnd);
    this.#socket.uncork();
  }

  /** Digs a block that breaks at the first touch. */
  dig(block: Position): void {
    const start = varint(0);
    const top = Buffer.of(1);
    const sequence = varint(0);
    this.#send(TO_SERVER.dig, start, blockPosition(block), top, sequence);
    this.#send(TO_SERVER.swing, varint(0));
  }

  close(): void {
    this.#socket.destroy();
  }

  #send(id: number, ...fields: Buffer[]): void {
    const header = this.#compressed ? Buffer.of(0, id) : Buffer.of(id);
    this.#socket.write(withLength(Buffer.concat([header, ...fields])));
  }

  #receive(more: Buffer): void {
    const bytes = this.#unread.length > 0 ? Buffer.concat([this.#unread, more]) : more;
    const cursor = new PacketCursor(bytes);
    let start = 0;
    for (;;) {
      const end = cursor.varint() + cursor.offset;
      if (end > bytes.length) break;
      // Only large packets are compressed, and this client needs none of them.
      if (!this.#compressed || cursor.varint() === 0) this.#handle(cursor.varint(), cursor);
      cursor.offset = start = end;
    }
    this.#unread = bytes.subarray(start);
  }

  #handle(id: number, packet: PacketCursor): void {
    if (this.#state === 'play') this.#play(id, packet);
    else if (this.#state === 'login') this.#logIn(id);
    else this.#configure(id);
  }

  #logIn(id: number): void {
    if (id === TO_CLIENT.compress) this.#compressed = true;
    if (id !== TO_CLIENT.loginSuccess) return;
    this.#send(TO_SERVER.loginAcknowledged);
    this.#send(TO_SERVER.earlySettings, this.#settings);
    this.#state = 'configuration';
  }

  #configure(id: number): void {
    if (id === TO_CLIENT.knownPacks) this.#send(TO_SERVER.knownPacks, varint(0));
    if (id !== TO_CLIENT.finishConfiguration) return;
    this.#send(TO_SERVER.finishConfiguration);
    this.#state = 'play';
  }

  #play(id: number, packet: PacketCursor): void {
    switch (id) {
      case TO_CLIENT.moveEntity:
      case TO_CLIENT.moveAndTurnEntity:
        return this.#moveSeenPlayer(packet);
      case TO_CLIENT.spawnEntity: {
        const entityId = packet.varint();
        packet.take(16); // Its UUID.
        packet.varint(); // Its type.
        return this.#placeSeenPlayer(entityId, packet.position());
      }
      case TO_CLIENT.placeEntity:
        return this.#placeSeenPlayer(packet.varint(), packet.position());
      case TO_CLIENT.teleport:
        this.#send(TO_SERVER.confirmTeleport, varint(packet.varint()));
        this.home = this.position = packet.position();
        return;
      case TO_CLIENT.login:
        this.entityId = packet.take(4).readInt32BE();
        // flying-squid reads the settings only in the play state.
        return this.#send(TO_SERVER.settings, this.#settings);
      case TO_CLIENT.health:
        this.spawned = true;
        return this.#send(TO_SERVER.onGround, ON_GROUND);
      case TO_CLIENT.keepAlive:
        return this.#send(TO_SERVER.keepAlive, packet.take(8));
    }
  }

  #placeSeenPlayer(entityId: number, { x, y, z }: Position): void {
    this.seen.set(entityId, { x, y, z, moves: 0 });
  }

  #moveSeenPlayer(packet: PacketCursor): void {
    const other = this.seen.get(packet.varint());
    if (!other) return;
    other.x += packet.step();
    other.y += packet.step();
    other.z += packet.step();
    other.moves++;
  }
}
