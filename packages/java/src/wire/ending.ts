import { constants, deflateRawSync } from 'node:zlib';
import { DEFLATE_LEVEL, sizedFrame } from './frames.js';

const ZLIB_HEADER = Buffer.of(0x78, 0x01);
const ADLER_MODULUS = 65_521;
/** Deflating less than this saves too little to pay for starting zlib. */
const WORTH_DEFLATING = 512;

/** Adler-32's two sums, with the first starting at `sum`. */
function sumsOf(bytes: Buffer, sum: number): { sum: number; sumOfSums: number } {
  let sumOfSums = 0;
  for (const byte of bytes) {
    sum = (sum + byte) % ADLER_MODULUS;
    sumOfSums = (sumOfSums + sum) % ADLER_MODULUS;
  }
  return { sum, sumOfSums };
}

/** Deflate blocks that end on a whole byte, and after which more may follow. */
function openBlocks(bytes: Buffer): Buffer[] {
  const { length } = bytes;
  if (length >= WORTH_DEFLATING) {
    return [deflateRawSync(bytes, { level: DEFLATE_LEVEL, finishFlush: constants.Z_SYNC_FLUSH })];
  }
  const asItIs = 0;
  return [Buffer.of(asItIs, length, length >> 8, ~length, ~length >> 8), bytes];
}

/** The last bytes of many packets, which are deflated once for all of them. */
export class Ending {
  readonly #length: number;
  readonly #deflated: Buffer;
  readonly #sums: ReturnType<typeof sumsOf>;

  /** They must reach the compression threshold by themselves. */
  constructor(bytes: Buffer) {
    this.#length = bytes.length;
    this.#deflated = deflateRawSync(bytes);
    this.#sums = sumsOf(bytes, 0);
  }

  /** The compressed frame of a packet that begins like this. */
  frameAfter(start: Buffer): Buffer {
    const { sum, sumOfSums } = sumsOf(start, 1);
    const checksum = Buffer.alloc(4);
    checksum.writeUInt16BE((sumOfSums + sum * this.#length + this.#sums.sumOfSums) % ADLER_MODULUS);
    checksum.writeUInt16BE((sum + this.#sums.sum) % ADLER_MODULUS, 2);
    const stream = Buffer.concat([ZLIB_HEADER, ...openBlocks(start), this.#deflated, checksum]);
    return sizedFrame(start.length + this.#length, stream);
  }
}
