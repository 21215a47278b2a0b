import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PrecompressedSuffix } from './precompressed-suffix.js';
import { PacketReader } from './packet-reader.js';

const bytes = (minLength: number) =>
  fc.uint8Array({ minLength, maxLength: 1500, size: 'max' }).map((array) => Buffer.from(array));

it('gives a frame that zlib inflates to the start and the ending, checksum included', () => {
  fc.assert(
    fc.property(bytes(0), bytes(256), fc.integer({ min: 1, max: 50 }), (start, part, times) => {
      const end = Buffer.concat(Array<Buffer>(times).fill(part));
      const frame = new PacketReader(new PrecompressedSuffix(end).frameAfter(start));
      const packet = new PacketReader(frame.bytes(2 ** 21, 'a frame'));
      expect(frame.rest()).toHaveLength(0);
      expect(packet.varint()).toBe(start.length + end.length);
      expect(inflateSync(packet.rest()).equals(Buffer.concat([start, end]))).toBe(true);
    }),
  );
});
