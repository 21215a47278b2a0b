import { check } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';
import type * as z from 'zod/mini';

/** Returns the options, or throws an error such as `A border: size: too small`. */
export function readOptions<T>(what: string, schema: z.ZodMiniType<T>, options: unknown): T {
  return check(schema, options, (fault) => new InvalidArgumentError(`${what}: ${fault}.`));
}
