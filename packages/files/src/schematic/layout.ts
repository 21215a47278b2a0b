import { check, isPlainObject } from '@arenakit/base';
import type { Position } from '@arenakit/core';
import * as z from 'zod/mini';
import { damaged, otherFormat } from './errors.js';

/** Its children are not checked: what cannot be understood in them is left out. */
export type Compound = Readonly<Record<string, unknown>>;

export const asCompound = (value: unknown): Compound => (isPlainObject(value) ? value : {});
export const asList = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);

/** What versions 2 and 3 both hold, wherever each of them puts it. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly length: number;
  readonly offset: Position;
  /** Of the Minecraft that saved it. */
  readonly dataVersion: number;
  readonly palette: Readonly<Record<string, number>>;
  /** Signed bytes that spell one varint for each block. */
  readonly bytes: readonly number[];
  readonly entities: readonly { readonly position: Position; readonly tags: Compound }[];
}

const vector = z.pipe(
  z.tuple([z.int(), z.int(), z.int()]),
  z.transform(([x, y, z]) => ({ x, y, z })),
);
// An unsigned short, which NBT can only store as a signed one.
const side = z.pipe(
  z.int(),
  z.transform((value) => (value < 0 ? value & 0xffff : value)),
);
const header = { Width: side, Height: side, Length: side, DataVersion: z.optional(z.int()) };
const palette = z.record(z.string(), z.int().check(z.gte(0)));
// Not z.array, which would copy millions of numbers.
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
  // Here `Offset` is where it stood in its world. WorldEdit keeps the one from the player elsewhere.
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
