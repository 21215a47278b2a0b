import { varint } from '../wire/frames.js';

export const SECTION_BLOCKS = 4096;
const WIDEST_PALETTE = 8;

/** Says how one version lays out a section. */
export interface SectionFormat {
  readonly countsLongs: boolean;
  readonly countsFluids: boolean;
  /** A section without a palette holds state ids, each in this many bits. */
  readonly directBits: number;
}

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
  return bytes;
}

/** `header` is the number of bits for each value, followed by the palette. */
function container(header: number[], { countsLongs }: SectionFormat, longs?: Buffer): Buffer {
  const count = countsLongs ? varint((longs?.length ?? 0) / 8) : [];
  const start = Buffer.from([...header, ...count]);
  return longs ? Buffer.concat([start, longs]) : start;
}

function section(filled: number, fluids: number, blocks: Buffer, format: SectionFormat): Buffer {
  const counts = format.countsFluids ? [filled, fluids] : [filled];
  const shorts = Buffer.from(counts.flatMap((count) => [count >> 8, count & 0xff]));
  // The whole section has one biome, which is the first that a client is sent: plains.
  return Buffer.concat([shorts, blocks, container([0, 0], format)]);
}

export const emptySection = (format: SectionFormat): Buffer =>
  section(0, 0, container([0, 0], format), format);

/**
 * Encodes a section. `states` holds a state id for each block, ordered by y, then z, then x.
 * `fluids` is the number of blocks that hold a fluid.
 */
export function sectionBytes(states: Uint16Array, fluids: number, format: SectionFormat): Buffer {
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
  const { directBits } = format;
  let blocks: Buffer;
  if (palette.size === 1) {
    blocks = container([0, ...ids], format);
  } else if (bits > WIDEST_PALETTE) {
    blocks = container([directBits], format, pack(states, directBits));
  } else {
    blocks = container([bits, ...varint(palette.size), ...ids], format, pack(entries, bits));
  }
  return section(filled, fluids, blocks, format);
}
