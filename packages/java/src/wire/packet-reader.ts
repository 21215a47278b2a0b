import type { Position } from '@arenakit/core';

/** A client's chat box accepts all characters but these. It does accept U+0080 to U+009F. */
export const UNTYPABLE = /[^ -~\x80-\uffff]|§/g;

/**
 * A client broke the protocol or a limit. The client is kicked, and is shown this error's message.
 */
export class ProtocolViolation extends Error {}

/**
 * Reads the fields of one packet from a client, and throws a `ProtocolViolation` at the first bad
 * field. minecraft-protocol's parser is not used, because it trusts any length or count that it is
 * sent.
 */
export class PacketReader {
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
    throw new ProtocolViolation('Sent a number that is too long');
  }

  /** Reads a varint from 0 to `max`. */
  upTo(max: number, description: string): number {
    return within(this.varint(), 0, max, description);
  }

  bytes(max: number, description: string): Buffer {
    const length = this.varint();
    if (length < 0 || length > max)
      throw new ProtocolViolation(`Sent ${description} that is too long`);
    return this.#bytes.subarray(this.#skip(length), this.#offset);
  }

  string(max: number, description: string): string {
    const text = this.bytes(max * 3, description).toString();
    if (text.length > max) throw new ProtocolViolation(`Sent ${description} that is too long`);
    return text;
  }

  /** Reads a chat message or a command. */
  line(max: number, description: string): string {
    const text = this.string(max, description);
    if (text.search(UNTYPABLE) >= 0)
      throw new ProtocolViolation(`Sent ${description} with a control character or a section sign`);
    return text;
  }

  /** Reads a line of a sign. The sign editor lets pasted tabs and line breaks through. */
  signLine(max: number): string {
    return this.string(max, "a sign's line").replace(UNTYPABLE, '');
  }

  position(): Position {
    const packed = this.i64();
    const part = (shift: bigint, bits: number): number =>
      Number(BigInt.asIntN(bits, packed >> shift));
    const position = { x: part(38n, 26), y: part(0n, 12), z: part(12n, 26) };
    within(
      Math.max(Math.abs(position.x), Math.abs(position.z)),
      0,
      MAX_COORDINATE,
      'a block position',
    );
    return position;
  }

  rest(): Buffer {
    return this.#bytes.subarray(this.#skip(this.#bytes.length - this.#offset));
  }

  /** Returns the offset at which the skipped bytes begin. */
  #skip(length: number): number {
    const start = this.#offset;
    this.#offset += length;
    if (this.#offset > this.#bytes.length)
      throw new ProtocolViolation('Sent a packet that is cut short');
    return start;
  }
}

/** It is just inside the world border, so that the blocks around a valid position exist too. */
export const MAX_COORDINATE = 29_999_984;

function finite(value: number): number {
  if (Number.isFinite(value)) return value;
  throw new ProtocolViolation('Sent a number that is not finite');
}

export function within(value: number, min: number, max: number, description: string): number {
  if (value >= min && value <= max) return value;
  throw new ProtocolViolation(`Sent ${description} that is out of range`);
}
