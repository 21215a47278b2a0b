import { legacyBlockState } from '@arenakit/game-data';
import type { MapBuilder } from '../builder.js';
import { DATA_VERSIONS } from '../data-versions.js';
import { readState } from './states.js';

const NOT_SEEN = -1;
const UNKNOWN = -2;

/** Returns one half of a byte from an array that has two values in each byte, the low half first. */
export function nibbleAt(bytes: Uint8Array | undefined, index: number): number {
  return ((bytes?.[index >> 1] ?? 0) >> ((index & 1) * 4)) & 15;
}

/** Converts the numbered blocks from before Minecraft 1.13 to the ids of a builder. */
export class LegacyIds {
  readonly #builder: MapBuilder;
  readonly #ids = new Int32Array(2 ** 16).fill(NOT_SEEN);

  constructor(builder: MapBuilder) {
    this.#builder = builder;
  }

  /** `code` is `id * 16 + data`. The block of a mod becomes air, as it does in Minecraft. */
  idOf(code: number): number {
    let id = this.#ids[code] ?? UNKNOWN;
    if (id === NOT_SEEN) {
      const state = legacyBlockState(code >> 4, code & 15);
      id = state ? this.#builder.idOf(readState(state, DATA_VERSIONS.names)) : UNKNOWN;
      this.#ids[code] = id;
    }
    if (id !== UNKNOWN) return id;
    this.#builder.drop(`block with the unknown id ${code >> 4}`);
    return this.idOf(0);
  }

  /** Replaces each code in the array with its id, and returns the array. */
  replaceAll(codes: Uint16Array): Uint16Array {
    for (let index = 0; index < codes.length; index++) {
      codes[index] = this.idOf(codes[index] as number);
    }
    return codes;
  }
}
