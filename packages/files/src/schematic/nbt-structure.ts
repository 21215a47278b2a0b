import { damaged, tooLarge } from './errors.js';

const MOST_TAGS = 1_000_000;
const DEEPEST = 64;

const END = 0;
const STRING = 8;
const LIST = 9;
const COMPOUND = 10;
/** The size in bytes of each number tag: byte, short, int, long, float and double. */
const NUMBER_SIZES: Partial<Record<number, number>> = { 1: 1, 2: 2, 3: 4, 4: 8, 5: 4, 6: 8 };
const ELEMENT_SIZES: Partial<Record<number, number>> = { 7: 1, 11: 4, 12: 8 };

/**
 * Checks the tags without building them. This is needed because prismarine-nbt accepts a file that
 * ends too early, and runs out of memory when a few bytes declare lists of millions of empty tags.
 */
export function checkNbtStructure(bytes: Buffer): void {
  let offset = 0;
  let tags = 0;

  function skip(length: number): void {
    offset += length;
    if (offset > bytes.length) throw damaged('it ends too early');
  }

  function unsigned(length: number): number {
    skip(length);
    return bytes.readUIntBE(offset - length, length);
  }

  function payload(type: number, depth: number): void {
    if (++tags > MOST_TAGS) throw tooLarge(`over ${MOST_TAGS} NBT tags`);
    if (depth > DEEPEST) throw damaged(`its tags nest over ${DEEPEST} deep`);
    const size = NUMBER_SIZES[type];
    const elementSize = ELEMENT_SIZES[type];
    if (size) skip(size);
    else if (elementSize) skip(unsigned(4) * elementSize);
    else if (type === STRING) skip(unsigned(2));
    else if (type === LIST) list(depth + 1);
    else if (type === COMPOUND) while (namedTag(depth + 1));
    else throw damaged(`byte ${offset} follows a tag of the unknown type ${type}`);
  }

  function list(depth: number): void {
    const type = unsigned(1);
    for (let left = unsigned(4); left > 0; left--) payload(type, depth);
  }

  /** Skips one named tag. Returns false at the end of a compound. */
  function namedTag(depth: number): boolean {
    const type = unsigned(1);
    if (type === END) return false;
    skip(unsigned(2));
    payload(type, depth);
    return true;
  }

  namedTag(0);
}
