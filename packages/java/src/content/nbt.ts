/** An NBT tag, in the form that prismarine-nbt writes. */
export interface Tag {
  readonly type: string;
  readonly value: unknown;
}

/** It counts UTF-16 units, and keeps a string under NBT's limit of 65,535 bytes. */
export const MAX_STRING_LENGTH = 20_000;

/** The library writes plain UTF-8, and Java's reader throws at a character of four bytes. */
function safeString(text: string): string {
  return text.slice(0, MAX_STRING_LENGTH).replace(/[\u{10000}-\u{10ffff}]/gu, '\ufffd');
}

/**
 * Booleans become bytes, and numbers become ints. All members of a list must have the same type.
 */
export function toNbt(value: unknown): Tag {
  if (typeof value === 'string') return { type: 'string', value: safeString(value) };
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
