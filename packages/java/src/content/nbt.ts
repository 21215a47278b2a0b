/** A tag, in the shape that prismarine-nbt writes. */
export interface Tag {
  readonly type: string;
  readonly value: unknown;
}

/** In UTF-16 units, so that it stays under NBT's 65,535 bytes. */
export const LONGEST_STRING = 20_000;

/** The library writes plain UTF-8, whose four-byte characters make Java's reader throw. */
function readable(text: string): string {
  return text.slice(0, LONGEST_STRING).replace(/[\u{10000}-\u{10ffff}]/gu, '\ufffd');
}

/** Booleans become bytes, and numbers ints. The members of a list must be of one kind. */
export function toNbt(value: unknown): Tag {
  if (typeof value === 'string') return { type: 'string', value: readable(value) };
  if (typeof value === 'boolean') return { type: 'byte', value: Number(value) };
  if (typeof value === 'number') return { type: 'int', value };
  if (Array.isArray(value)) {
    const tags = value.map(toNbt);
    const list = { type: tags[0]?.type ?? 'end', value: tags.map((tag) => tag.value) };
    return { type: 'list', value: list };
  }
  const fields = Object.entries(value ?? {}).filter(([, field]) => field !== undefined);
  const tags = fields.map(([name, field]) => [name, toNbt(field)] as const);
  return { type: 'compound', value: Object.fromEntries(tags) };
}
