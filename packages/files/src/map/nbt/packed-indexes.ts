import { damaged } from '../../schematic/errors.js';
import type { LongArray } from './tags.js';

/** Returns how many bits an index into a palette of this length needs. */
export const bitsFor = (paletteLength: number): number => 32 - Math.clz32(paletteLength - 1);

/** Small numbers of equal width that are packed into longs, from the low end of each long. */
export class PackedIndexes {
  readonly #view: DataView;
  readonly #bits: number;
  readonly #perLong: number;
  /** The unused bits at the high end of each long. */
  readonly #padding: number;

  /** Without `padded`, a number may begin in one long and end in the next. */
  constructor(longs: LongArray, bits: number, { padded }: { readonly padded: boolean }) {
    this.#view = longs.view;
    this.#bits = bits;
    this.#perLong = Math.floor(64 / bits);
    this.#padding = padded ? 64 % bits : 0;
  }

  at(index: number): number {
    const start = index * this.#bits + ((index / this.#perLong) | 0) * this.#padding;
    const shift = start & 31;
    let value = this.#word(start >>> 5) >>> shift;
    if (shift + this.#bits > 32) value |= this.#word((start >>> 5) + 1) << (32 - shift);
    return value & ((1 << this.#bits) - 1);
  }

  /**
   * Looks up each number in `table`, and fills `output` with the results. Returns how many of them
   * are not 0. This is much faster than `at` for each one.
   */
  translate(table: readonly number[], output: Uint8Array | Uint16Array): number {
    const bits = this.#bits;
    const mask = (1 << bits) - 1;
    const { length } = output;
    let count = 0;
    let wordIndex = 0;
    let word = 0;
    let bitsLeft = 0;
    for (let index = 0; index < length; index++) {
      let value = word;
      if (bitsLeft >= bits) {
        word >>= bits;
        bitsLeft -= bits;
      } else {
        // The number begins with the bits that are left, and ends in the next word.
        word = this.#word(wordIndex);
        value = (value & ((1 << bitsLeft) - 1)) | (word << bitsLeft);
        word >>= bits - bitsLeft;
        bitsLeft += (wordIndex++ & 1 ? 32 - this.#padding : 32) - bits;
      }
      const result = table[value & mask];
      if (result === undefined) throw damaged(`block ${value & mask} is not in its palette`);
      output[index] = result;
      if (result !== 0) count++;
    }
    return count;
  }

  /** Each long stores its high half first, so the words of a pair change places. */
  #word(index: number): number {
    return this.#view.getInt32((index ^ 1) * 4);
  }
}
