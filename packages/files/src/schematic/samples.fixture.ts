import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import nbt from 'prismarine-nbt';
import { folderWith } from '@arenakit/test-support/folder';

/** Numbers become ints, lists of numbers int arrays, and typed arrays byte or long arrays. */
function tagOf(value: unknown) {
  if (typeof value === 'number') return Number.isInteger(value) ? nbt.int(value) : nbt.float(value);
  if (value instanceof BigInt64Array) {
    return nbt.longArray([...value].map((n) => [Number(n >> 32n), Number(BigInt.asIntN(32, n))]));
  }
  if (typeof value === 'string') return nbt.string(value);
  if (value instanceof Uint8Array) return nbt.byteArray([...new Int8Array(value)]);
  if (Array.isArray(value)) {
    if (typeof value[0] === 'number') return nbt.intArray(value);
    const tags = value.map(tagOf);
    return nbt.list({ type: tags[0]?.type ?? 'end', value: tags.map((tag) => tag.value) });
  }
  const entries = Object.entries(value as object).map(([key, inner]) => [key, tagOf(inner)]);
  return nbt.comp(Object.fromEntries(entries));
}

export const toNbt = (root: object, order: 'big' | 'little' = 'big'): Buffer =>
  nbt.writeUncompressed(tagOf(root), order);

const varint = (n: number): number[] => (n < 128 ? [n] : [(n & 127) | 128, ...varint(n >> 7)]);

interface Sample {
  /** In the file's order: x fastest, then z, then y. */
  readonly states: readonly string[];
  readonly size?: readonly [width: number, height: number, length: number];
  readonly entities?: readonly { readonly Pos: number[]; readonly [tag: string]: unknown }[];
  readonly dataVersion?: number;
}

/** Returns the tags of a file whose author stood one block above its lowest corner. */
export function sponge(version: 2 | 3, sample: Sample) {
  const { states, size = [states.length, 1, 1], entities = [], dataVersion = 4189 } = sample;
  const distinct = [...new Set(states)];
  const Palette = Object.fromEntries(distinct.map((state, index) => [state, index]));
  const Data = Uint8Array.from(states.flatMap((state) => varint(distinct.indexOf(state))));
  const [Width, Height, Length] = size;
  const header = { Version: version, DataVersion: dataVersion, Width, Height, Length };
  if (version === 2) {
    const Metadata = { WEOffsetX: 0, WEOffsetY: -1, WEOffsetZ: 0 };
    return {
      ...header,
      Metadata,
      Offset: [500, 70, 500],
      Palette,
      BlockData: Data,
      BlockEntities: entities,
    };
  }
  const BlockEntities = entities.map(({ Pos, ...tags }) => ({ Pos, Id: 'any', Data: tags }));
  return { Schematic: { ...header, Offset: [0, -1, 0], Blocks: { Palette, Data, BlockEntities } } };
}

/** Bytes are written as they are, and tags as gzipped NBT. Returns the path. */
export function save(contents: object, path = join(folderWith(), 'map.schem')): string {
  writeFileSync(path, contents instanceof Uint8Array ? contents : gzipSync(toNbt(contents)));
  return path;
}
