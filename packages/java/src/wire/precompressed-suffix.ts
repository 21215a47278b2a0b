import { constants, deflateRawSync } from 'node:zlib';
import { DEFLATE_LEVEL, sizedFrame } from './frames.js';

const ZLIB_HEADER = Buffer.of(0x78, 0x01);
const ADLER_MODULUS = 65_521;
/** Deflating fewer bytes than this saves too little to be worth starting zlib. */
const WORTH_DEFLATING = 512;

/** Returns the two sums of the Adler-32 checksum. The first sum starts at `sum`. */
function sumsOf(bytes: Buffer, sum: number): { sum: number; sumOfSums: number } {
  let sumOfSums = 0;
  for (const byte of bytes) {
    sum = (sum + byte) % ADLER_MODULUS;
    sumOfSums = (sumOfSums + sum) % ADLER_MODULUS;
  }
  return { sum, sumOfSums };
}

/** Returns deflate blocks that end on a whole byte, so that more blocks can follow them. */
function openBlocks(bytes: Buffer): Buffer[] {
  const { length } = bytes;
  if (length >= WORTH_DEFLATING) {
    return [deflateRawSync(bytes, { level: DEFLATE_LEVEL, finishFlush: constants.Z_SYNC_FLUSH })];
  }
  const storedBlockHeader = 0;
  return [Buffer.of(storedBlockHeader, length, length >> 8, ~length, ~length >> 8), bytes];
}

/** Holds the bytes with which many packets end. They are deflated once for all of those packets. */
export class PrecompressedSuffix {
  readonly #length: number;
  readonly #deflated: Buffer;
  readonly #sums: ReturnType<typeof sumsOf>;

  /** The bytes must be long enough to reach the compression threshold by themselves. */
  constructor(bytes: Buffer) {
    this.#length = bytes.length;
    this.#deflated = deflateRawSync(bytes);
    this.#sums = sumsOf(bytes, 0);
  }

  /** Returns the compressed frame of the packet that consists of `start` and this suffix. */
  frameAfter(start: Buffer): Buffer {
    const { sum, sumOfSums } = sumsOf(start, 1);
    const checksum = Buffer.alloc(4);
    checksum.writeUInt16BE((sumOfSums + sum * this.#length + this.#sums.sumOfSums) % ADLER_MODULUS);
    checksum.writeUInt16BE((sum + this.#sums.sum) % ADLER_MODULUS, 2);
    const stream = Buffer.concat([ZLIB_HEADER, ...openBlocks(start), this.#deflated, checksum]);
    return sizedFrame(start.length + this.#length, stream);
  }
}
