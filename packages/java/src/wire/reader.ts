import type { Position } from '@arenakit/core';

/** A client broke the protocol or a limit. The message is the reason that it is shown. */
export class Violation extends Error {}

/**
 * Reads the fields of one packet from a client, and throws a `Violation` at the first bad one.
 * minecraft-protocol's parser is not used: it believes any length or count that it is sent.
 */
export class Reader {
  readonly #bytes: Buffer;
  #offset = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  u8(): number {
    return this.#bytes.readUInt8(this.#skip(1));
  }

  bool(): boolean {
    return this.u8() !== 0;
  }

  i16(): number {
    return this.#bytes.readInt16BE(this.#skip(2));
  }

  i64(): bigint {
    return this.#bytes.readBigInt64BE(this.#skip(8));
  }

  f32(): number {
    return finite(this.#bytes.readFloatBE(this.#skip(4)));
  }

  f64(): number {
    return finite(this.#bytes.readDoubleBE(this.#skip(8)));
  }

  varint(): number {
    let value = 0;
    for (let shift = 0; shift < 35; shift += 7) {
      const byte = this.u8();
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
    throw new Violation('Sent a number that is too long');
  }

  /** A varint from 0 to `most`. */
  upTo(most: number, what: string): number {
    return within(this.varint(), 0, most, what);
  }

  bytes(most: number, what: string): Buffer {
    const length = this.varint();
    if (length < 0 || length > most) throw new Violation(`Sent ${what} that is too long`);
    return this.#bytes.subarray(this.#skip(length), this.#offset);
  }

  string(most: number, what: string): string {
    const text = this.bytes(most * 3, what).toString();
    if (text.length > most) throw new Violation(`Sent ${what} that is too long`);
    return text;
  }

  /** What a player typed, in which no client allows a control character. */
  line(most: number, what: string): string {
    const text = this.string(most, what);
    if (/\p{Cc}/u.test(text)) throw new Violation(`Sent ${what} with a control character`);
    return text;
  }

  position(): Position {
    const packed = this.i64();
    const part = (shift: bigint, bits: number): number =>
      Number(BigInt.asIntN(bits, packed >> shift));
    const position = { x: part(38n, 26), y: part(0n, 12), z: part(12n, 26) };
    within(Math.max(Math.abs(position.x), Math.abs(position.z)), 0, FARTHEST, 'a block position');
    return position;
  }

  rest(): Buffer {
    return this.#bytes.subarray(this.#skip(this.#bytes.length - this.#offset));
  }

  /** Returns where the skipped bytes begin. */
  #skip(length: number): number {
    const start = this.#offset;
    this.#offset += length;
    if (this.#offset > this.#bytes.length) throw new Violation('Sent a packet that is cut short');
    return start;
  }
}

/** Just inside the world border, so that the blocks around a position exist too. */
export const FARTHEST = 29_999_984;

function finite(value: number): number {
  if (Number.isFinite(value)) return value;
  throw new Violation('Sent a number that is not finite');
}

export function within(value: number, least: number, most: number, what: string): number {
  if (value >= least && value <= most) return value;
  throw new Violation(`Sent ${what} that is out of range`);
}
