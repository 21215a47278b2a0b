import { varint } from '../wire/frames.js';

export const SECTION_BLOCKS = 4096;
const WIDEST_PALETTE = 8;
/** A section without a palette holds state ids. This many bits are enough for any state id. */
const DIRECT_BITS = 15;
/** The whole section has one biome, which is plains, so no array follows. */
const BIOMES = [0, 0, 0];

export const EMPTY_SECTION = Buffer.from([0, 0, 0, 0, 0, ...BIOMES]);

/** Packs values into longs. Each long is filled from its low end, and no value spans two longs. */
function pack(values: Uint16Array, bits: number): Buffer {
  const perLong = Math.floor(64 / bits);
  const longs = Math.ceil(values.length / perLong);
  const bytes = Buffer.alloc(longs * 8);
  for (let long = 0; long < longs; long++) {
    let low = 0;
    let high = 0;
    for (let i = 0, shift = 0; i < perLong; i++, shift += bits) {
      const value = values[long * perLong + i] ?? 0;
      if (shift >= 32) {
        high |= value << (shift - 32);
      } else {
        low |= value << shift;
        if (shift + bits > 32) high |= value >>> (32 - shift);
      }
    }
    bytes.writeInt32BE(high, long * 8);
    bytes.writeInt32BE(low, long * 8 + 4);
  }
  return Buffer.concat([Buffer.from(varint(longs)), bytes]);
}

/** Encodes a section. `states` holds a state id for each block, ordered by y, then z, then x. */
export function sectionBytes(states: Uint16Array): Buffer {
  const palette = new Map<number, number>();
  let filled = 0;
  const entries = new Uint16Array(states.length);
  for (let start = 0, end = 0; start < states.length; start = end) {
    const state = states[start] ?? 0;
    while (states[end] === state) end++;
    if (state !== 0) filled += end - start;
    if (!palette.has(state)) palette.set(state, palette.size);
    entries.fill(palette.get(state) ?? 0, start, end);
  }
  const ids = [...palette.keys()].flatMap(varint);
  const bits = Math.max(4, Math.ceil(Math.log2(palette.size)));
  let blocks: Buffer[];
  if (palette.size === 1) blocks = [Buffer.from([0, ...ids, 0])];
  else if (bits > WIDEST_PALETTE) blocks = [Buffer.of(DIRECT_BITS), pack(states, DIRECT_BITS)];
  else blocks = [Buffer.from([bits, ...varint(palette.size), ...ids]), pack(entries, bits)];
  return Buffer.concat([Buffer.of(filled >> 8, filled & 0xff), ...blocks, Buffer.from(BIOMES)]);
}
