import { jsonSchemaOf } from '@arenakit/actions/internal';
import { standard } from '@arenakit/blueprint';
import { skillOffers } from '@arenakit/skills/internal';
import * as z from 'zod/mini';
import { configSchema } from './config/schema.js';
import { RULE_FORMATS } from './rules/formats.js';

type JsonSchema = z.core.JSONSchema.BaseSchema;

const SWITCH_WORDS = ['yes', 'no', 'on', 'off'];

/**
 * Makes a schema match the reader: it refuses unknown keys, and accepts empty values, `yes` and
 * `no`.
 */
function alignWithReader(schema: JsonSchema): void {
  if (schema.properties) schema.additionalProperties ??= false;
  if (schema.type === 'boolean' && schema.const === undefined) {
    delete schema.type;
    schema.enum = [true, false, ...SWITCH_WORDS];
  }
  const orEmpty = (inner: JsonSchema | boolean): JsonSchema | boolean => {
    if (typeof inner === 'boolean') return inner;
    const { description, default: value, ...rest } = inner;
    return { description, default: value, anyOf: [rest, { type: 'null' }] };
  };
  for (const inner of subschemasOf(schema)) alignWithReader(inner);
  for (const [key, inner] of Object.entries(schema.properties ?? {})) {
    if (schema.properties && !schema.required?.includes(key))
      schema.properties[key] = orEmpty(inner);
  }
  if (schema.additionalProperties)
    schema.additionalProperties = orEmpty(schema.additionalProperties);
}

function subschemasOf(schema: JsonSchema): JsonSchema[] {
  const { properties = {}, definitions, additionalProperties, items, anyOf, oneOf } = schema;
  const named = [properties, definitions ?? {}].flatMap((all) =>
    Object.values<unknown>({ ...all }),
  );
  return [named, additionalProperties, items, anyOf, oneOf]
    .flat()
    .filter((inner): inner is JsonSchema => typeof inner === 'object' && inner !== null);
}

/** Returns a JSON Schema file for editors. It describes the data that `readWithSchema` accepts. */
export function schemaText(schema: z.ZodMiniType, title: string): string {
  const options = { io: 'input', target: 'draft-7', unrepresentable: 'any' } as const;
  // The schema is copied through JSON, because zod may use one object in several places.
  const json = JSON.parse(JSON.stringify(z.toJSONSchema(schema, options))) as JsonSchema;
  alignWithReader(json);
  // A file that has only comments is read as null.
  const type = json.type === 'object' && !json.required?.length ? ['object', 'null'] : json.type;
  return `${JSON.stringify({ $schema: json.$schema, title, ...json, type }, null, 2)}\n`;
}

const messagesSchema: z.ZodMiniType = z.record(
  z.string(),
  z.union([
    z.string(),
    z.number(),
    z.boolean(),
    z.array(z.nullable(z.union([z.string(), z.number()]))),
    z.lazy(() => messagesSchema),
  ]),
);

/** Returns the text of each file in `schemas/`, by file name. */
export function shippedSchemas(): Record<string, string> {
  const withRules = RULE_FORMATS.map(({ name, title, format }) => {
    const schema = jsonSchemaOf(format(), [standard(), skillOffers()]);
    return [`${name}.schema.json`, JSON.stringify({ title, ...schema })] as const;
  });
  return {
    ...Object.fromEntries(withRules),
    'config.schema.json': schemaText(configSchema(), "An arenakit plugin's config.yml"),
    'locale.schema.json': schemaText(messagesSchema, "An arenakit plugin's messages in one locale"),
  };
}
