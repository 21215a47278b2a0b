import type { Reader } from '../wire/reader.js';

/** What a client says about itself, while it is configured and whenever its options change. */
export interface Preferences {
  readonly locale: string;
  readonly viewDistance: number;
  /** A bit for each outer layer of the skin. */
  readonly skinParts: number;
}

export const USUAL_PREFERENCES: Preferences = {
  locale: 'en_us',
  viewDistance: 32,
  skinParts: 0x7f,
};

export function readPreferences(packet: Reader): Preferences {
  const locale = packet.string(16, 'a locale').toLowerCase();
  const viewDistance = Math.max(2, packet.u8());
  packet.varint(); // Which chat it shows.
  packet.bool(); // Whether in colour.
  return {
    locale: /^[a-z]{2,4}([_-][a-z0-9]+)*$/.test(locale) ? locale : USUAL_PREFERENCES.locale,
    viewDistance,
    skinParts: packet.u8() & 0x7f,
  };
}
