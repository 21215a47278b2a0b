import type { PacketReader } from '../wire/packet-reader.js';

/** A client's options. It sends them during configuration, and again whenever they change. */
export interface ClientPreferences {
  readonly locale: string;
  readonly viewDistance: number;
  /** It has one bit for each outer layer of the skin. */
  readonly skinParts: number;
  readonly leftHanded: boolean;
}

export const DEFAULT_PREFERENCES: ClientPreferences = {
  locale: 'en_us',
  viewDistance: 32,
  skinParts: 0x7f,
  leftHanded: false,
};

const LEFT_HAND = 0;

export function readPreferences(packet: PacketReader): ClientPreferences {
  const locale = packet.string(16, 'a locale').toLowerCase();
  const viewDistance = Math.max(2, packet.u8());
  packet.varint(); // The kinds of chat that the client shows.
  packet.bool(); // Whether the client shows chat in colour.
  return {
    locale: /^[a-z]{2,4}([_-][a-z0-9]+)*$/.test(locale) ? locale : DEFAULT_PREFERENCES.locale,
    viewDistance,
    skinParts: packet.u8() & 0x7f,
    leftHanded: packet.varint() === LEFT_HAND,
  };
}
