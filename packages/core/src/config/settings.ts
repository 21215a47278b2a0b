import { frozenJson, isPlainObject, storedJson, storedObject } from '@arenakit/base';
import * as z from 'zod/mini';

/** Any schema from zod or zod/mini. */
interface Schema<Output = unknown> {
  readonly _zod: { readonly output: Output };
}

/** The type of the values that a plugin's declared `settings` produce. */
export type SettingsOf<Declared> =
  Declared extends Schema<infer Output>
    ? Readonly<Output>
    : Declared extends readonly (infer Item)[]
      ? readonly ([Item] extends [never] ? string : SettingsOf<Item>)[]
      : Declared extends boolean
        ? boolean
        : Declared extends object
          ? { readonly [Key in keyof Declared]: SettingsOf<Declared[Key]> }
          : Declared;

export const isSchema = (value: unknown): value is z.ZodMiniType =>
  typeof value === 'object' && value !== null && '_zod' in value;

/**
 * Returns a schema that fits all of these examples. With no examples, the schema accepts a string.
 */
function schemaLike(examples: readonly unknown[]): z.ZodMiniType {
  if (examples.every((example) => typeof example === 'string')) return z.string();
  if (examples.every((example) => typeof example === 'number')) return z.number();
  if (examples.every((example) => typeof example === 'boolean')) return z.boolean();
  if (examples.every(Array.isArray)) return z.array(schemaLike(examples.flat()));
  if (!examples.every(isPlainObject)) return storedJson;
  const shape = [...new Set(examples.flatMap(Object.keys))].map((key) => {
    const values = examples.flatMap((example) => (key in example ? [example[key]] : []));
    const schema = schemaLike(values);
    return [key, values.length < examples.length ? z.optional(schema) : schema] as const;
  });
  return shape.length > 0 ? z.strictObject(Object.fromEntries(shape)) : storedObject;
}

function sectionOf(declared: object, path: string): z.ZodMiniType {
  const shape = Object.entries(declared).map(
    ([key, inner]) => [key, schemaOf(inner, `${path}.${key}`)] as const,
  );
  return z.prefault(z.strictObject(Object.fromEntries(shape)), {});
}

function schemaOf(declared: unknown, path: string): z.ZodMiniType {
  // A section that the owner leaves out still has the defaults of its keys.
  if (isSchema(declared))
    return declared.def.type === 'object' ? z.prefault(declared, {}) : declared;
  if (isPlainObject(declared) && Object.keys(declared).length > 0) return sectionOf(declared, path);
  const value = frozenJson(declared, path);
  return z._default(schemaLike([value]), value);
}

/**
 * Builds one schema from a tree of default values and zod schemas. Parsing undefined returns all
 * the defaults.
 */
export function settingsSchema(declared: object = {}): z.ZodMiniType<object> {
  const schema = (isSchema(declared) ? schemaOf : sectionOf)(declared, 'settings');
  return schema as z.ZodMiniType<object>;
}
