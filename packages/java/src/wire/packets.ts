import protocol from 'minecraft-protocol';
import { PACKET_DESCRIPTIONS, VERSION } from '../content/game-data.js';
import { compressedFrame, varint } from './frames.js';

export type State = 'handshaking' | 'status' | 'login' | 'configuration' | 'play';

interface Codec {
  sizeOf(value: object, type: string): number;
  write(value: object, buffer: Buffer, offset: number, type: string): number;
}

interface Kind {
  readonly id: number;
  readonly name: string;
  /** The codec's name for its fields. */
  readonly type: string;
}

interface Vocabulary {
  readonly codec: Codec;
  readonly incoming: ReadonlyMap<number, string>;
  readonly outgoing: ReadonlyMap<string, Kind>;
}

type Field<Options> = { type: [string, Options] };
type Table = Record<string, string>;

/** The path to the tables of ids and types in minecraft-data's description of one direction. */
interface Described {
  types: { packet: [string, [Field<{ mappings: Table }>, Field<{ fields: Table }>]] };
}

function kindsOf(state: State, direction: 'toServer' | 'toClient'): Kind[] {
  const states = PACKET_DESCRIPTIONS as Record<State, Record<typeof direction, Described>>;
  const [ids, types] = states[state][direction].types.packet[1];
  return Object.entries(ids.type[1].mappings).map(([id, name]) => {
    return { id: Number(id), name, type: types.type[1].fields[name] ?? 'void' };
  });
}

function vocabularyOf(state: State): Vocabulary {
  const options = { state: state as protocol.States, isServer: true, version: VERSION };
  const { proto } = protocol.createSerializer({ ...options, customPackets: {} }) as {
    proto: Codec;
  };
  return {
    codec: proto,
    incoming: new Map(kindsOf(state, 'toServer').map(({ id, name }) => [id, name])),
    outgoing: new Map(kindsOf(state, 'toClient').map((kind) => [kind.name, kind])),
  };
}

const STATES = {
  handshaking: vocabularyOf('handshaking'),
  status: vocabularyOf('status'),
  login: vocabularyOf('login'),
  configuration: vocabularyOf('configuration'),
  play: vocabularyOf('play'),
};

function kindOf(state: State, name: string): Kind {
  const kind = STATES[state].outgoing.get(name);
  if (!kind) throw new RangeError(`Minecraft ${VERSION} has no packet ${name} in ${state}`);
  return kind;
}

/** minecraft-data's name for a packet from a client. */
export function packetName(state: State, id: number): string | undefined {
  return STATES[state].incoming.get(id);
}

/** For a packet of the play state that is written without the library. */
export const packetId = (name: string): number => kindOf('play', name).id;

/** The id and fields of a packet to a client, under minecraft-data's names. */
export function encode(state: State, name: string, params: object): Buffer {
  const { codec } = STATES[state];
  // The library would find these by comparing the name with each packet's in turn.
  const { id, type } = kindOf(state, name);
  const header = varint(id);
  // Zeroed, because the library skips the marker of an inline sound without writing it.
  const body = Buffer.allocUnsafe(header.length + codec.sizeOf(params, type)).fill(0);
  body.set(header);
  codec.write(params, body, header.length, type);
  return body;
}

/** A packet of the play state, ready to be sent to any number of clients. */
export function packet(name: string, params: object = {}): Buffer {
  return compressedFrame(encode('play', name, params));
}
