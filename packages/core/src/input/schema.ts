import * as z from 'zod/mini';
import english from 'zod/v4/locales/en.js';
import { show } from './wording.js';

/** Validates a value, or throws the error that `fail` makes from a description of the fault. */
export function check<T>(
  schema: z.ZodMiniType<T>,
  value: unknown,
  fail: (fault: string) => Error,
): T {
  // Given per call, since zod's own locale setting is shared by everything in the process.
  const result = z.safeParse(schema, value, { error: english().localeError, reportInput: true });
  if (result.success) return result.data;
  const faults = result.error.issues.slice(0, 3).map(({ code, path, message, input }) => {
    const where = path.length > 0 ? `${path.join('.')}: ` : '';
    const explained = code === 'unrecognized_keys' || message.includes('received');
    return `${where}${message}${explained ? '' : `, received ${show(input)}`}`;
  });
  throw fail(faults.join('; '));
}
