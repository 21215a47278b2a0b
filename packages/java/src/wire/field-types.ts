import type { Position } from '@arenakit/core';
import type { TypeDescription } from '@arenakit/game-data';
import nbt from 'prismarine-nbt';
import { varint } from './frames.js';

/** Writes the values of one type. */
export interface FieldWriter<Value = unknown> {
  readonly sizeOf: (value: Value) => number;
  /** Returns the offset of the first byte after the value. */
  readonly write: (value: Value, buffer: Buffer, offset: number) => number;
}

/** Makes a writer for a type whose values are short. */
function fromBytes<Value>(bytesOf: (value: Value) => ArrayLike<number>): FieldWriter<Value> {
  return {
    sizeOf: (value) => bytesOf(value).length,
    write(value, buffer, offset) {
      const bytes = bytesOf(value);
      buffer.set(bytes, offset);
      return offset + bytes.length;
    },
  };
}

function nbtWriter(type: string): FieldWriter {
  const library = nbt.protos.big as {
    sizeOf(value: unknown, type: string): number;
    write(value: unknown, buffer: Buffer, offset: number, type: string): number;
  };
  return {
    sizeOf: (value) => library.sizeOf(value, type),
    write: (value, buffer, offset) => library.write(value, buffer, offset, type),
  };
}

function varlongBytes(value: bigint | number): number[] {
  const bytes = [];
  let rest = BigInt.asUintN(64, BigInt(value));
  for (; rest > 0x7fn; rest >>= 7n) bytes.push(Number(rest & 0x7fn) | 0x80);
  bytes.push(Number(rest));
  return bytes;
}

/** Each axis of a packed vector is a number from 0 to this, which stands for -1 to 1. */
const VECTOR_STEPS = 32_766;

/**
 * Packs a vector into 48 bits: 3 bits for a whole-number scale, and 15 for each axis. A scale above
 * 3 continues in a varint. The zero vector is a single byte.
 */
function packedVectorBytes({ x, y, z }: Position): number[] {
  const longest = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
  if (!(longest >= 1 / VECTOR_STEPS)) return [0];
  const scale = Math.ceil(longest);
  const continues = scale > 3;
  const steps = (axis: number): bigint =>
    BigInt(Math.round(((axis / scale + 1) / 2) * VECTOR_STEPS));
  const scaleBits = BigInt(continues ? (scale & 3) | 4 : scale);
  const bits = scaleBits | (steps(x) << 3n) | (steps(y) << 18n) | (steps(z) << 33n);
  // The two lowest bytes come first. The other four follow with the highest byte first.
  const bytes = [0n, 8n, 40n, 32n, 24n, 16n].map((shift) => Number((bits >> shift) & 0xffn));
  return continues ? [...bytes, ...varint(scale >> 2)] : bytes;
}

/** The types that minecraft-data's descriptions use, and that protodef does not have. */
export const SIMPLE_TYPES: Readonly<Record<string, FieldWriter<never> | undefined>> = {
  UUID: fromBytes((uuid: string) => Buffer.from(uuid.replaceAll('-', ''), 'hex')),
  restBuffer: fromBytes((bytes: Buffer) => bytes),
  varlong: fromBytes(varlongBytes),
  lpVec3: fromBytes(packedVectorBytes),
  anonymousNbt: nbtWriter('anonymousNbt'),
  anonOptionalNbt: nbtWriter('anonOptionalNbt'),
};

type WriterSource = (type: TypeDescription) => FieldWriter;

const totalSize = (writer: FieldWriter, values: readonly unknown[]): number =>
  values.reduce<number>((size, value) => size + writer.sizeOf(value), 0);

/** A list that ends with a special byte. */
function listWithEndByte(
  { type, endVal }: { type: TypeDescription; endVal: number },
  writerOf: WriterSource,
): FieldWriter<readonly unknown[]> {
  const entry = writerOf(type);
  return {
    sizeOf: (values) => totalSize(entry, values) + 1,
    write(values, buffer, offset) {
      for (const value of values) offset = entry.write(value, buffer, offset);
      return buffer.writeUInt8(endVal, offset);
    },
  };
}

/** A list in which the top bit of an entry's first byte says that another entry follows. */
function listWithTopBits(
  { type }: { type: TypeDescription },
  writerOf: WriterSource,
): FieldWriter<readonly unknown[]> {
  const entry = writerOf(type);
  return {
    sizeOf: (values) => totalSize(entry, values),
    write(values, buffer, offset) {
      for (const [index, value] of values.entries()) {
        const start = offset;
        offset = entry.write(value, buffer, start);
        if (index < values.length - 1) buffer.writeUInt8(buffer.readUInt8(start) | 0x80, start);
      }
      return offset;
    },
  };
}

interface NamedField {
  readonly name: string;
  readonly type: TypeDescription;
}

/** The id of a registry's entry plus 1, or a 0 that is followed by a whole entry. */
function idOrEntry(
  { baseName, otherwise }: { baseName: string; otherwise: NamedField },
  writerOf: WriterSource,
): FieldWriter<Readonly<Record<string, unknown>>> {
  const entry = writerOf(otherwise.type);
  const id = fromBytes((value: number) => varint(value + 1));
  return {
    sizeOf({ [baseName]: given, [otherwise.name]: whole }) {
      return typeof given === 'number' ? id.sizeOf(given) : 1 + entry.sizeOf(whole);
    },
    write({ [baseName]: given, [otherwise.name]: whole }, buffer, offset) {
      if (typeof given === 'number') return id.write(given, buffer, offset);
      return entry.write(whole, buffer, buffer.writeUInt8(0, offset));
    },
  };
}

/** A 0 that is followed by the name of a tag, or the number of ids plus 1 and then the ids. */
function tagOrIds(
  { base, otherwise }: { base: NamedField; otherwise: NamedField },
  writerOf: WriterSource,
): FieldWriter<Readonly<Record<string, unknown>>> {
  const tag = writerOf(base.type);
  const id = writerOf(otherwise.type);
  const count = fromBytes((ids: readonly unknown[]) => varint(ids.length + 1));
  return {
    sizeOf({ [base.name]: name, [otherwise.name]: ids }) {
      return Array.isArray(ids) ? count.sizeOf(ids) + totalSize(id, ids) : 1 + tag.sizeOf(name);
    },
    write({ [base.name]: name, [otherwise.name]: ids }, buffer, offset) {
      if (!Array.isArray(ids)) return tag.write(name, buffer, buffer.writeUInt8(0, offset));
      offset = count.write(ids, buffer, offset);
      for (const value of ids) offset = id.write(value, buffer, offset);
      return offset;
    },
  };
}

/** The types that take options. Each function makes the writer for one set of options. */
export const TYPES_WITH_OPTIONS: Readonly<
  Record<string, (options: never, writerOf: WriterSource) => FieldWriter<never>>
> = {
  entityMetadataLoop: listWithEndByte,
  topBitSetTerminatedArray: listWithTopBits,
  registryEntryHolder: idOrEntry,
  registryEntryHolderSet: tagOrIds,
};
