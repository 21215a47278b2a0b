import { CONFIG_SCHEMAS, PLUGIN_ONLY } from '@arenakit/core/internal';
import { eventsSchema } from '@arenakit/schedule/internal';
import * as z from 'zod/mini';
import { DESCRIPTIONS } from './descriptions.js';

const locale = z
  .string()
  .check(
    z.regex(/^[A-Za-z]{2,5}([-_][A-Za-z0-9]{2,8}){0,2}$/, 'expected a code such as de or pt-BR'),
  );

/** These keys are checked more closely in a file than the engine can check them. */
const STRICTER = new Map<string, z.ZodMiniType>([
  ['defaultLocale', locale],
  ['scheduledEvents', eventsSchema],
]);

const described = (schema: z.ZodMiniType, description: string): z.ZodMiniType =>
  z.optional(schema).register(z.globalRegistry, { description });

function keys(wanted: (key: string) => boolean): Record<string, z.ZodMiniType> {
  const entries = Object.entries(DESCRIPTIONS).flatMap(([key, description]) => {
    const schema = STRICTER.get(key) ?? CONFIG_SCHEMAS.get(key);
    return schema && wanted(key) ? [[key, described(schema, description)] as const] : [];
  });
  return Object.fromEntries(entries);
}

const ANY_SETTINGS = z.optional(z.record(z.string(), z.unknown()));
const schemas = new WeakMap<z.ZodMiniType, z.ZodMiniType>();

/** Returns the schema of `config.yml`. Without a schema for the settings, any settings pass. */
export function configSchema(settings: z.ZodMiniType = ANY_SETTINGS): z.ZodMiniType {
  const schema = schemas.get(settings) ?? schemaWith(settings);
  schemas.set(settings, schema);
  return schema;
}

function schemaWith(settings: z.ZodMiniType): z.ZodMiniType {
  const arena = z.strictObject(keys((key) => !PLUGIN_ONLY.some((only) => only === key)));
  return z.strictObject({
    settings,
    ...keys(() => true),
    arenas: described(
      z.record(z.string(), arena),
      `By arena: any key above, apart from settings, ${PLUGIN_ONLY.join(', ')}.`,
    ),
  });
}
