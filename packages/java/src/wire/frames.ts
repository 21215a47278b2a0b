import { deflateSync, inflateSync } from 'node:zlib';
import { Reader, Violation } from './reader.js';

/** Packets of this many bytes or more are deflated. */
export const COMPRESSION_THRESHOLD = 256;

/** A client takes no more than three bytes of length, and no more than 2 MiB of NBT. */
const LARGEST_PACKET = 2 ** 21 - 1024;

export function varint(value: number): number[] {
  const bytes = [];
  for (; value > 0x7f; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  return [...bytes, value];
}

/** With its length in front, as packets travel before compression begins. */
export function plainFrame(body: Buffer): Buffer {
  return Buffer.concat([Buffer.from(varint(body.length)), body]);
}

export function compressedFrame(body: Buffer): Buffer {
  if (body.length > LARGEST_PACKET) {
    throw new RangeError(`a packet of ${body.length} bytes is more than a client accepts`);
  }
  const small = body.length < COMPRESSION_THRESHOLD;
  const content = small ? body : deflateSync(body, { level: 3 });
  const size = varint(small ? 0 : body.length);
  return Buffer.concat([Buffer.from([...varint(size.length + content.length), ...size]), content]);
}

/** The body of a frame that came after compression began. */
export function inflate(frame: Buffer, most: number): Buffer {
  const reader = new Reader(frame);
  const size = reader.varint();
  if (size === 0) return reader.rest();
  if (size < 0 || size > most) throw new Violation('Sent a packet that is too large');
  try {
    const body = inflateSync(reader.rest(), { maxOutputLength: size });
    if (body.length === size) return body;
  } catch {
    // The same fault as a wrong size.
  }
  throw new Violation('Sent a packet that is badly compressed');
}

/** Cuts a stream into frames, and refuses one that is too large before any of it is kept. */
export class Splitter {
  #parts: Buffer[] = [];
  #size = 0;
  #needed = 1;

  push(bytes: Buffer): void {
    this.#parts.push(bytes);
    this.#size += bytes.length;
  }

  /** Undefined until a whole frame has come. */
  next(most: number): Buffer | undefined {
    if (this.#size < this.#needed) return undefined;
    const [first] = this.#parts;
    const bytes = first?.length === this.#size ? first : Buffer.concat(this.#parts);
    let length = 0;
    let start = 0;
    for (let more = true; more; start++) {
      if (start === 3) throw new Violation('Sent a packet that is too large');
      const byte = bytes[start];
      if (byte === undefined) return this.#keep(bytes, start + 1);
      length |= (byte & 0x7f) << (7 * start);
      more = byte >= 0x80;
    }
    if (length > most) throw new Violation('Sent a packet that is too large');
    const end = start + length;
    if (bytes.length < end) return this.#keep(bytes, end);
    this.#keep(bytes.subarray(end), 1);
    return bytes.subarray(start, end);
  }

  #keep(bytes: Buffer, needed: number): undefined {
    this.#parts = bytes.length > 0 ? [bytes] : [];
    this.#size = bytes.length;
    this.#needed = needed;
  }
}
