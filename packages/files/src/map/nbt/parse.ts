import { damaged, tooLarge } from '../../schematic/errors.js';
import { LIMITS } from '../limits.js';
import { NbtStrings } from './strings.js';
import { asCompound, LongArray, type Compound } from './tags.js';

export const TAG = {
  end: 0,
  byte: 1,
  short: 2,
  int: 3,
  long: 4,
  float: 5,
  double: 6,
  byteArray: 7,
  string: 8,
  list: 9,
  compound: 10,
  intArray: 11,
  longArray: 12,
} as const;

/** A number needs far less memory than other tags, so it counts as a part of a tag. */
const NUMBER_COST = 1 / 16;

/**
 * Reads the tags of one file or chunk.
 *
 * prismarine-nbt is not used here. It accepts a file that ends too early, it has no limits, and it
 * turns each byte of a block array into an element of a list, which is slow for a whole world.
 */
class NbtParser {
  readonly #bytes: Buffer;
  readonly #view: DataView;
  readonly #littleEndian: boolean;
  readonly #strings: NbtStrings;
  #offset = 0;
  #tags = 0;

  constructor(bytes: Buffer, littleEndian: boolean, strings: NbtStrings) {
    this.#strings = strings;
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#littleEndian = littleEndian;
  }

  root(): Compound {
    if (this.#type() !== TAG.compound) throw damaged('it does not begin with an NBT compound');
    this.#string();
    return asCompound(this.#payload(TAG.compound, 0));
  }

  /** Moves past some bytes, and returns the offset of the first one. */
  #take(length: number): number {
    this.#offset += length;
    if (this.#offset > this.#bytes.length) throw damaged('it ends too early');
    return this.#offset - length;
  }

  #type(): number {
    return this.#view.getUint8(this.#take(1));
  }

  #length(): number {
    return this.#view.getUint32(this.#take(4), this.#littleEndian);
  }

  #slice(length: number): Buffer {
    return this.#bytes.subarray(this.#take(length), this.#offset);
  }

  #string(): string {
    const start = this.#take(this.#view.getUint16(this.#take(2), this.#littleEndian));
    return this.#strings.decode(this.#bytes, start, this.#offset);
  }

  #list(type: number, depth: number): unknown[] {
    const list: unknown[] = [];
    for (let left = this.#length(); left > 0; left--) list.push(this.#payload(type, depth));
    return list;
  }

  #compound(depth: number): Compound {
    const compound: Record<string, unknown> = {};
    for (let type = this.#type(); type !== TAG.end; type = this.#type()) {
      const name = this.#string();
      const value = this.#payload(type, depth);
      // The key of a number takes memory too.
      if (typeof value === 'number') this.#tags += 1 - NUMBER_COST;
      if (name !== '__proto__') compound[name] = value;
    }
    return compound;
  }

  #payload(type: number, depth: number): unknown {
    this.#tags += type <= TAG.double ? NUMBER_COST : 1;
    if (this.#tags > LIMITS.tags) throw tooLarge(`over ${LIMITS.tags} NBT tags`);
    if (depth > LIMITS.tagDepth) throw damaged(`its tags nest over ${LIMITS.tagDepth} deep`);
    switch (type) {
      case TAG.byte:
        return this.#view.getInt8(this.#take(1));
      case TAG.short:
        return this.#view.getInt16(this.#take(2), this.#littleEndian);
      case TAG.int:
        return this.#view.getInt32(this.#take(4), this.#littleEndian);
      case TAG.long:
        return Number(this.#view.getBigInt64(this.#take(8), this.#littleEndian));
      case TAG.float:
        return this.#view.getFloat32(this.#take(4), this.#littleEndian);
      case TAG.double:
        return this.#view.getFloat64(this.#take(8), this.#littleEndian);
      case TAG.byteArray:
        return this.#slice(this.#length());
      case TAG.string:
        return this.#string();
      case TAG.list:
        return this.#list(this.#type(), depth + 1);
      case TAG.compound:
        return this.#compound(depth + 1);
      case TAG.intArray:
        return this.#list(TAG.int, depth);
      case TAG.longArray:
        return new LongArray(this.#slice(this.#length() * 8));
      default:
        throw damaged(`byte ${this.#offset} follows a tag of the unknown type ${type}`);
    }
  }
}

interface ParseOptions {
  readonly littleEndian?: boolean;
  /** Pass the same one for all the chunks of a world. */
  readonly strings?: NbtStrings;
}

/** Returns the root compound as plain values. A byte array is a view of `bytes`, and is unsigned. */
export function parseNbt(bytes: Buffer, options: ParseOptions = {}): Compound {
  const { littleEndian = false, strings = new NbtStrings() } = options;
  return new NbtParser(bytes, littleEndian, strings).root();
}
