import { deflateSync, inflateSync } from 'node:zlib';
import { Violation } from './reader.js';

/** Packets of this many bytes or more are deflated. */
export const COMPRESSION_THRESHOLD = 256;
export const DEFLATE_LEVEL = 3;

/** A client takes no more than three bytes of length, and no more than 2 MiB of NBT. */
const LARGEST_PACKET = 2 ** 21 - 1024;

export function varint(value: number): number[] {
  const bytes = [];
  for (; value > 0x7f; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value);
  return bytes;
}

/** With its length in front, as packets travel before compression begins. */
export function plainFrame(body: Buffer): Buffer {
  return Buffer.concat([Buffer.from(varint(body.length)), body]);
}

/** `size` is what the content inflates to, or 0 if it is not deflated. */
export function sizedFrame(size: number, content: Buffer): Buffer {
  if (size > LARGEST_PACKET) {
    throw new RangeError(`a packet of ${size} bytes is more than a client accepts`);
  }
  const header = varint(size);
  return Buffer.concat([
    Buffer.from([...varint(header.length + content.length), ...header]),
    content,
  ]);
}

export function compressedFrame(body: Buffer): Buffer {
  if (body.length < COMPRESSION_THRESHOLD) return sizedFrame(0, body);
  return sizedFrame(body.length, deflateSync(body, { level: DEFLATE_LEVEL }));
}

/** `size` is what the client claims that it comes to. */
export function inflate(deflated: Buffer, size: number, most: number): Buffer {
  if (size < 0 || size > most) throw new Violation('Sent a packet that is too large');
  try {
    const body = inflateSync(deflated, { maxOutputLength: size });
    if (body.length === size) return body;
  } catch {
    // The same fault as a wrong size.
  }
  throw new Violation('Sent a packet that is badly compressed');
}

/** Cuts a stream into frames, and refuses one that is too large before any of it is kept. */
export class Splitter {
  #parts: Buffer[] = [];
  /** How much of the first part has been given out. */
  #offset = 0;
  /** Of what has not. */
  #size = 0;
  #needed = 1;

  push(bytes: Buffer): void {
    if (this.#size === 0) {
      this.#parts = [bytes];
      this.#offset = 0;
    } else {
      this.#parts.push(bytes);
    }
    this.#size += bytes.length;
  }

  /** Undefined until a whole frame has come. */
  next(most: number): Buffer | undefined {
    if (this.#size < this.#needed) return undefined;
    const bytes = this.#joined();
    let length = 0;
    let header = 0;
    for (let more = true; more; header++) {
      if (header === 3) throw new Violation('Sent a packet that is too large');
      const byte = bytes[this.#offset + header];
      if (byte === undefined) return this.#await(header + 1);
      length |= (byte & 0x7f) << (7 * header);
      more = byte >= 0x80;
    }
    if (length > most) throw new Violation('Sent a packet that is too large');
    if (this.#size < header + length) return this.#await(header + length);
    this.#offset += header + length;
    this.#size -= header + length;
    this.#needed = 1;
    return bytes.subarray(this.#offset - length, this.#offset);
  }

  #joined(): Buffer {
    const first = this.#parts[0];
    if (first && this.#parts.length === 1) return first;
    const bytes = Buffer.concat(this.#parts).subarray(this.#offset);
    this.#parts = [bytes];
    this.#offset = 0;
    return bytes;
  }

  #await(needed: number): undefined {
    this.#needed = needed;
  }
}
