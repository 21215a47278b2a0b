import { check, isPlainObject } from '@arenakit/base';
import type { Position } from '@arenakit/core';
import * as z from 'zod/mini';
import { damaged, otherFormat } from './errors.js';

/**
 * An NBT compound. Its children are not checked, and readers skip the ones that they cannot use.
 */
export type Compound = Readonly<Record<string, unknown>>;

export const asCompound = (value: unknown): Compound => (isPlainObject(value) ? value : {});
export const asList = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);

/** The data that versions 2 and 3 of the format both have, although in different places. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly length: number;
  readonly offset: Position;
  /** The data version of the Minecraft release that saved the file. */
  readonly dataVersion: number;
  readonly palette: Readonly<Record<string, number>>;
  /** Signed bytes that encode one varint for each block. */
  readonly bytes: readonly number[];
  readonly entities: readonly { readonly position: Position; readonly tags: Compound }[];
}

const vector = z.pipe(
  z.tuple([z.int(), z.int(), z.int()]),
  z.transform(([x, y, z]) => ({ x, y, z })),
);
// A side is an unsigned short, but NBT can only store signed ones.
const side = z.pipe(
  z.int(),
  z.transform((value) => (value < 0 ? value & 0xffff : value)),
);
const header = { Width: side, Height: side, Length: side, DataVersion: z.optional(z.int()) };
const palette = z.record(z.string(), z.int().check(z.gte(0)));
// This avoids z.array, which would copy millions of numbers.
const bytes = z.custom<number[]>(Array.isArray, 'expected a byte array');
const entities = z.optional(z.array(z.looseObject({ Pos: vector })));

const version2 = z.object({
  ...header,
  Palette: palette,
  BlockData: bytes,
  BlockEntities: entities,
  Metadata: z.optional(z.unknown()),
});

const version3 = z.object({
  ...header,
  Offset: z.optional(vector),
  Blocks: z.object({ Palette: palette, Data: bytes, BlockEntities: entities }),
});

const NO_OFFSET = { x: 0, y: 0, z: 0 };

function readVersion2(root: Compound): Layout {
  const file = check(version2, root, damaged);
  // In version 2, `Offset` is the map's position in its world. WorldEdit keeps the offset from the
  // player in `Metadata`.
  const { WEOffsetX, WEOffsetY, WEOffsetZ } = asCompound(file.Metadata);
  return {
    ...sizeOf(file),
    offset: z.safeParse(vector, [WEOffsetX, WEOffsetY, WEOffsetZ]).data ?? NO_OFFSET,
    palette: file.Palette,
    bytes: file.BlockData,
    entities: (file.BlockEntities ?? []).map((tags) => ({ position: tags.Pos, tags })),
  };
}

function readVersion3(root: Compound): Layout {
  const file = check(version3, root, damaged);
  const { Palette, Data, BlockEntities = [] } = file.Blocks;
  return {
    ...sizeOf(file),
    offset: file.Offset ?? NO_OFFSET,
    palette: Palette,
    bytes: Data,
    entities: BlockEntities.map(({ Pos, Data }) => ({ position: Pos, tags: asCompound(Data) })),
  };
}

function sizeOf(
  file: z.infer<z.ZodMiniObject<typeof header>>,
): Pick<Layout, 'width' | 'height' | 'length' | 'dataVersion'> {
  const { Width: width, Height: height, Length: length, DataVersion = Infinity } = file;
  return { width, height, length, dataVersion: DataVersion };
}

export function readLayout(file: unknown): Layout {
  const root = asCompound(asCompound(file).Schematic ?? file);
  if ('Materials' in root || Array.isArray(root.Blocks)) {
    throw otherFormat('an MCEdit .schematic, from before Minecraft 1.13');
  }
  if ('Regions' in root) throw otherFormat('a Litematica file');
  if (root.Version === 2) return readVersion2(root);
  if (root.Version === 3) return readVersion3(root);
  const sponge = typeof root.Version === 'number' && 'Width' in root;
  throw otherFormat(sponge ? `of version ${String(root.Version)}` : 'another kind of NBT file');
}
