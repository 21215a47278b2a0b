import { PROTOCOLS_JSON } from './generated/protocols.js';
import { lazyTable } from './lazy-table.js';

export type ProtocolState = 'handshaking' | 'status' | 'login' | 'configuration' | 'play';

/** A type in protodef's format: the name of another type, or a kind of type with its options. */
export type TypeDescription = string | readonly [kind: string, options: unknown];

type NamedTypes = Readonly<Record<string, TypeDescription>>;

interface StateDescription {
  /** The names of the packets from a client. A packet's index is its id. */
  readonly incoming: readonly string[];
  /** The packets to a client, each with the name of its type. A packet's index is its id. */
  readonly outgoing: readonly (readonly [name: string, type: string])[];
  /** The types that only this state's outgoing packets use. */
  readonly types: NamedTypes;
}

interface ProtocolDescription {
  /** The types that all states share. The description of a built-in type is `native`. */
  readonly types: NamedTypes;
  readonly states: Readonly<Record<ProtocolState, StateDescription>>;
}

/** Returns the packets of a release. Their names and their fields' names are minecraft-data's. */
export const protocolDescription = lazyTable(
  (version) => JSON.parse(PROTOCOLS_JSON[version]) as ProtocolDescription,
);
