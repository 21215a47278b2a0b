import protocol from 'minecraft-protocol';
import { PACKET_DESCRIPTIONS, VERSION } from '../content/game-data.js';
import { compressedFrame, varint } from './frames.js';

export type State = 'handshaking' | 'status' | 'login' | 'configuration' | 'play';

interface Codec {
  sizeOf(value: object, type: string): number;
  write(value: object, buffer: Buffer, offset: number, type: string): number;
}

interface PacketType {
  readonly id: number;
  readonly name: string;
  /** The codec's name for the type of this packet's fields. */
  readonly type: string;
}

interface StateProtocol {
  readonly codec: Codec;
  readonly incoming: ReadonlyMap<number, string>;
  readonly outgoing: ReadonlyMap<string, PacketType>;
}

type Field<Options> = { type: [string, Options] };
type Table = Record<string, string>;

/** The place of the tables of ids and types in minecraft-data's description of one direction. */
interface DirectionDescription {
  types: { packet: [string, [Field<{ mappings: Table }>, Field<{ fields: Table }>]] };
}

function packetTypesOf(state: State, direction: 'toServer' | 'toClient'): PacketType[] {
  const states = PACKET_DESCRIPTIONS as Record<
    State,
    Record<typeof direction, DirectionDescription>
  >;
  const [ids, types] = states[state][direction].types.packet[1];
  return Object.entries(ids.type[1].mappings).map(([id, name]) => {
    return { id: Number(id), name, type: types.type[1].fields[name] ?? 'void' };
  });
}

function protocolOf(state: State): StateProtocol {
  const options = { state: state as protocol.States, isServer: true, version: VERSION };
  const { proto } = protocol.createSerializer({ ...options, customPackets: {} }) as {
    proto: Codec;
  };
  return {
    codec: proto,
    incoming: new Map(packetTypesOf(state, 'toServer').map(({ id, name }) => [id, name])),
    outgoing: new Map(packetTypesOf(state, 'toClient').map((kind) => [kind.name, kind])),
  };
}

const STATES = {
  handshaking: protocolOf('handshaking'),
  status: protocolOf('status'),
  login: protocolOf('login'),
  configuration: protocolOf('configuration'),
  play: protocolOf('play'),
};

function packetTypeOf(state: State, name: string): PacketType {
  const kind = STATES[state].outgoing.get(name);
  if (!kind) throw new RangeError(`Minecraft ${VERSION} has no packet ${name} in ${state}`);
  return kind;
}

/** Returns minecraft-data's name for a packet from a client. */
export function packetName(state: State, id: number): string | undefined {
  return STATES[state].incoming.get(id);
}

/** Returns the id of a packet of the play state, for code that writes the packet by hand. */
export const packetId = (name: string): number => packetTypeOf('play', name).id;

/** Encodes the id and the fields of a packet to a client. The names are those of minecraft-data. */
export function encode(state: State, name: string, params: object): Buffer {
  const { codec } = STATES[state];
  // The library would find the id and the type by comparing the name with every packet's name.
  const { id, type } = packetTypeOf(state, name);
  const header = varint(id);
  // The buffer is zeroed, because the library skips an inline sound's marker without writing it.
  const body = Buffer.allocUnsafe(header.length + codec.sizeOf(params, type)).fill(0);
  body.set(header);
  codec.write(params, body, header.length, type);
  return body;
}

/** Returns the frame of a packet of the play state. It can be sent to any number of clients. */
export function packet(name: string, params: object = {}): Buffer {
  return compressedFrame(encode('play', name, params));
}
