import { param, type Param } from '@arenakit/actions';
import { validate } from '@arenakit/base';
import type { PluginConfig } from '@arenakit/core';
import { CONFIG_SCHEMAS } from '@arenakit/core/internal';
import type * as z from 'zod/mini';

/** Returns the parameter that reads values for this schema. The schema then validates them. */
function paramFor(schema: z.core.$ZodType): Param<unknown, unknown> {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case 'boolean':
      return param.boolean();
    case 'number':
      return 'format' in def ? param.integer() : param.number();
    case 'enum':
      return param.choice(Object.keys(def.entries));
    case 'optional':
      return paramFor(def.innerType);
    case 'array':
      return param.list(paramFor(def.element));
    case 'object': {
      const fields = Object.entries(def.shape).map(
        ([key, inner]) => [key, paramFor(inner).optional()] as const,
      );
      return param.section(Object.fromEntries(fields));
    }
    default:
      return param.text();
  }
}

/** The `config` section. It has the keys of `config.yml`, and sets the game's defaults. */
export function config(): Param<PluginConfig> {
  const fields = Array.from(CONFIG_SCHEMAS, ([key, schema]) => {
    const field = paramFor(schema).refine((value, site) => {
      for (const { path, message } of validate(schema, value).error?.issues ?? []) {
        site.at(...path.map(String)).error(`${message}.`);
      }
    });
    return [key, field.optional()] as const;
  });
  return param.section(Object.fromEntries(fields));
}
