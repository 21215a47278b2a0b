import { deflateSync, inflateSync } from 'node:zlib';
import { ProtocolViolation } from './packet-reader.js';

/** Packets of this many bytes or more are deflated. */
export const COMPRESSION_THRESHOLD = 256;
export const DEFLATE_LEVEL = 3;

/** A client accepts at most three bytes for a length, and at most 2 MiB of NBT. */
const LARGEST_PACKET = 2 ** 21 - 1024;

export function varint(value: number): number[] {
  const bytes = [];
  for (; value > 0x7f; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value);
  return bytes;
}

/** Puts the length in front of a packet. Packets have this form until compression begins. */
export function plainFrame(body: Buffer): Buffer {
  return Buffer.concat([Buffer.from(varint(body.length)), body]);
}

/** `size` is the content's size after inflating, or 0 if the content is not deflated. */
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

/** `size` is the inflated size that the client claims. A wrong claim is a violation. */
export function inflate(deflated: Buffer, size: number, max: number): Buffer {
  if (size < 0 || size > max) throw new ProtocolViolation('Sent a packet that is too large');
  try {
    const body = inflateSync(deflated, { maxOutputLength: size });
    if (body.length === size) return body;
  } catch {
    // Data that cannot be inflated is reported below, in the same way as a wrong size.
  }
  throw new ProtocolViolation('Sent a packet that is badly compressed');
}

/**
 * Splits a stream into frames. It refuses a frame that is too large before it buffers the frame.
 */
export class FrameSplitter {
  #parts: Buffer[] = [];
  /** The number of bytes of the first part that have been returned already. */
  #offset = 0;
  /** The number of bytes that have not been returned yet. */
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

  /** Returns the next frame, or undefined if that frame has not fully arrived. */
  next(max: number): Buffer | undefined {
    if (this.#size < this.#needed) return undefined;
    const bytes = this.#joined();
    let length = 0;
    let header = 0;
    for (let more = true; more; header++) {
      if (header === 3) throw new ProtocolViolation('Sent a packet that is too large');
      const byte = bytes[this.#offset + header];
      if (byte === undefined) return this.#waitFor(header + 1);
      length |= (byte & 0x7f) << (7 * header);
      more = byte >= 0x80;
    }
    if (length > max) throw new ProtocolViolation('Sent a packet that is too large');
    if (this.#size < header + length) return this.#waitFor(header + length);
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

  #waitFor(needed: number): undefined {
    this.#needed = needed;
  }
}
