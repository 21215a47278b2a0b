import {
  GAME_VERSION,
  MINECRAFT_VERSIONS,
  protocolDescription,
  PROTOCOL_NUMBERS,
  type MinecraftVersion,
  type ProtocolState,
} from '@arenakit/game-data';
import type { VersionAdapter } from '../versions/adapter.js';
import { ADAPTERS } from '../versions/adapters.js';
import { compressedFrame, varint } from './frames.js';
import { Serializer } from './serializer.js';

interface OutgoingPacket {
  readonly id: number;
  /** The name of the type of this packet's fields. */
  readonly type: string;
}

interface StatePackets {
  readonly incoming: readonly string[];
  readonly outgoing: ReadonlyMap<string, OutgoingPacket>;
  readonly serializer: Serializer;
}

/**
 * The packets of one Minecraft version. Packets and their fields have minecraft-data's names. It
 * loads nothing until a client of its version arrives.
 */
export class Protocol {
  readonly version: MinecraftVersion;
  /** The number that a client of this version sends in its handshake. */
  readonly number: number;
  readonly adapter: VersionAdapter;
  readonly #states: Partial<Record<ProtocolState, StatePackets>> = {};

  constructor(version: MinecraftVersion) {
    this.version = version;
    this.number = PROTOCOL_NUMBERS[version];
    this.adapter = ADAPTERS[version];
  }

  /** Returns the name of a packet from a client, or undefined if there is no such packet. */
  packetName(state: ProtocolState, id: number): string | undefined {
    return this.#packetsOf(state).incoming[id];
  }

  /** Returns the id of a packet of the play state, for code that writes the packet by hand. */
  packetId(name: string): number {
    return this.#outgoing('play', name).id;
  }

  /** Returns the id of a type of item component, such as `dyed_color`. */
  componentId(type: string): number {
    const { SlotComponentType: names } = protocolDescription(this.version).types;
    const { mappings } = names?.[1] as { mappings: Record<string, string> };
    const id = Object.keys(mappings).find((key) => mappings[key] === type);
    if (id !== undefined) return Number(id);
    throw new RangeError(`Minecraft ${this.version} has no item component ${type}`);
  }

  /** Compiles a packet of the play state in short steps, so that its first use does not stall. */
  precompile(name: string): Promise<void> {
    return this.#packetsOf('play').serializer.precompile(this.#outgoing('play', name).type);
  }

  /** Encodes the id and the fields of a packet to a client. */
  encode(state: ProtocolState, name: string, params: object): Buffer {
    const { id, type } = this.#outgoing(state, name);
    const writer = this.#packetsOf(state).serializer.writerOf(type);
    const header = varint(id);
    const body = Buffer.allocUnsafe(header.length + writer.sizeOf(params));
    body.set(header);
    // A wrong size would send the client bytes that were never written.
    if (writer.write(params, body, header.length) !== body.length) {
      throw new RangeError(`the fields of ${name} do not fit its layout in ${this.version}`);
    }
    return body;
  }

  /** Returns the frame of a packet of the play state. Any client of this version can be sent it. */
  packet(name: string, params: object = {}): Buffer {
    return compressedFrame(this.encode('play', name, params));
  }

  #outgoing(state: ProtocolState, name: string): OutgoingPacket {
    const packet = this.#packetsOf(state).outgoing.get(name);
    if (packet) return packet;
    throw new RangeError(`Minecraft ${this.version} has no packet ${name} in ${state}`);
  }

  #packetsOf(state: ProtocolState): StatePackets {
    return (this.#states[state] ??= this.#load(state));
  }

  #load(state: ProtocolState): StatePackets {
    const description = protocolDescription(this.version);
    const { incoming, outgoing, types } = description.states[state];
    return {
      incoming,
      outgoing: new Map(outgoing.map(([name, type], id) => [name, { id, type }])),
      serializer: new Serializer({ ...types, ...description.types }),
    };
  }
}

/** The protocol of each supported version. */
export const PROTOCOLS = Object.fromEntries(
  MINECRAFT_VERSIONS.map((version) => [version, new Protocol(version)]),
) as Readonly<Record<MinecraftVersion, Protocol>>;

export const NEWEST_PROTOCOL = PROTOCOLS[GAME_VERSION];

/** Returns the protocol that has this number, or undefined if that version is not supported. */
export const protocolNumbered = (number: number): Protocol | undefined =>
  Object.values(PROTOCOLS).find((protocol) => protocol.number === number);

/** Returns a function that builds its value once for each version, when that version needs it. */
export function perVersion<Value>(build: (protocol: Protocol) => Value): (of: Protocol) => Value {
  const values: Partial<Record<MinecraftVersion, Value>> = {};
  return (protocol) => (values[protocol.version] ??= build(protocol));
}

/** Frames for many clients. Make them with `perVersion`, so that each version encodes them once. */
export type SharedFrames = (protocol: Protocol) => Buffer;

/** Returns the frames of a packet whose fields are the same in every version. */
export const sharedPacket = (name: string, params: object = {}): SharedFrames =>
  perVersion((protocol) => protocol.packet(name, params));
