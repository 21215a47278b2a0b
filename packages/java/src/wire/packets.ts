import protocol from 'minecraft-protocol';
import { gameData, VERSION } from '../content/game-data.js';
import { compressedFrame } from './frames.js';

export type State = 'handshaking' | 'status' | 'login' | 'configuration' | 'play';

interface Codec {
  sizeOf(value: object, type: 'packet'): number;
  write(value: object, buffer: Buffer, offset: number, type: 'packet'): number;
}

/** The path to a table of packet ids in minecraft-data's description of a state. */
type Described = Record<
  'toServer' | 'toClient',
  { types: { packet: [string, [{ type: [string, { mappings: object }] }]] } }
>;

function packetsOf(state: State, direction: keyof Described): [id: number, name: string][] {
  const { types } = (gameData.protocol as Record<State, Described>)[state][direction];
  const ids = Object.entries(types.packet[1][0].type[1].mappings);
  return ids.map(([id, name]) => [Number(id), String(name)]);
}

function describe(state: State): { codec: Codec; names: ReadonlyMap<number, string> } {
  const options = { state: state as protocol.States, isServer: true, version: VERSION };
  const { proto } = protocol.createSerializer({ ...options, customPackets: {} }) as {
    proto: Codec;
  };
  return { codec: proto, names: new Map(packetsOf(state, 'toServer')) };
}

const STATES = {
  handshaking: describe('handshaking'),
  status: describe('status'),
  login: describe('login'),
  configuration: describe('configuration'),
  play: describe('play'),
};

/** minecraft-data's name for a packet from a client. */
export function packetName(state: State, id: number): string | undefined {
  return STATES[state].names.get(id);
}

/** For a packet of the play state that is written without the library. */
export function packetId(name: string): number {
  const [id] = packetsOf('play', 'toClient').find((one) => one[1] === name) ?? [];
  if (id === undefined) throw new RangeError(`Minecraft ${VERSION} has no packet ${name}`);
  return id;
}

/** The id and fields of a packet to a client, under minecraft-data's names. */
export function encode(state: State, name: string, params: object): Buffer {
  const { codec } = STATES[state];
  // Zeroed, because the library skips the marker of an inline sound without writing it.
  const body = Buffer.allocUnsafe(codec.sizeOf({ name, params }, 'packet')).fill(0);
  codec.write({ name, params }, body, 0, 'packet');
  return body;
}

/** A packet of the play state, ready to be sent to any number of clients. */
export function packet(name: string, params: object = {}): Buffer {
  return compressedFrame(encode('play', name, params));
}
