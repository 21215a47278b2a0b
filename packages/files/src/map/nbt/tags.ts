import { isPlainObject } from '@arenakit/base';

/**
 * An NBT compound. Its children are not checked, and readers skip the ones that they cannot use.
 */
export type Compound = Readonly<Record<string, unknown>>;

/** An array of 64-bit numbers. It stays as bytes, because maps only pack small numbers into it. */
export class LongArray {
  readonly view: DataView;

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get length(): number {
    return this.view.byteLength / 8;
  }
}

export const asCompound = (value: unknown): Compound => (isPlainObject(value) ? value : {});
export const asList = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);
export const asCompounds = (value: unknown): Compound[] => asList(value).map(asCompound);

export function asString(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export function asInteger(value: unknown): number | undefined {
  return Number.isInteger(value) ? (value as number) : undefined;
}

/** Returns false for zero, for an empty string, and for a list or compound of only such values. */
export function hasContent(value: unknown): boolean {
  if (Array.isArray(value) || isPlainObject(value)) return Object.values(value).some(hasContent);
  return Boolean(value);
}
