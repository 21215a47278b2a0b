// Since Minecraft 1.20.5, a server can pack its chunks with LZ4. It uses the block stream of the
// library lz4-java, which is not the standard LZ4 frame.
import { damaged, tooLarge } from '../../schematic/errors.js';

const MAGIC = 'LZ4Block';
const HEADER_BYTES = 21;
const STORED = 0x10;
const SHORTEST_MATCH = 4;

const invalid = (): Error => damaged('its LZ4 data is not valid');

/** A block is a series of new bytes, each followed by a copy of earlier output. */
function unpackBlock(input: Buffer, size: number): Buffer {
  const output = Buffer.alloc(size);
  let read = 0;
  let written = 0;
  function lengthFrom(start: number): number {
    let length = start;
    for (let more = start === 15; more; more = input[read++] === 255) length += input[read] ?? 0;
    return length;
  }
  while (read < input.length) {
    const token = input[read++] ?? 0;
    const literals = lengthFrom(token >> 4);
    if (read + literals > input.length || written + literals > size) throw invalid();
    written += input.copy(output, written, read, read + literals);
    read += literals;
    if (read + 2 > input.length) break;
    const distance = input.readUInt16LE(read);
    read += 2;
    const end = written + lengthFrom(token & 15) + SHORTEST_MATCH;
    if (distance === 0 || distance > written || end > size) throw invalid();
    for (; written < end; written++) output[written] = output[written - distance] ?? 0;
  }
  if (written !== size) throw invalid();
  return output;
}

export function unpackLz4(bytes: Buffer, { maxOutputLength }: { maxOutputLength: number }): Buffer {
  const blocks: Buffer[] = [];
  let total = 0;
  for (let offset = 0; offset + HEADER_BYTES <= bytes.length;) {
    if (bytes.toString('latin1', offset, offset + MAGIC.length) !== MAGIC) throw invalid();
    const isStored = (bytes.readUInt8(offset + 8) & 0xf0) === STORED;
    const size = bytes.readUInt32LE(offset + 13);
    const start = offset + HEADER_BYTES;
    offset = start + bytes.readUInt32LE(offset + 9);
    total += size;
    if (total > maxOutputLength) throw tooLarge(`over ${maxOutputLength} bytes`);
    const block = bytes.subarray(start, offset);
    blocks.push(isStored ? block : unpackBlock(block, size));
  }
  return Buffer.concat(blocks);
}
