import * as z from 'zod/mini';
// This is not imported through `z.core`, which would keep all of zod's languages in a bundle.
import { $ZodObject } from 'zod/v4/core';
import english from 'zod/v4/locales/en.js';
import { nearest, show } from './wording.js';

/** Returns zod's English message. For an unknown key, it also suggests the nearest known key. */
const explain: z.core.$ZodErrorMap = (issue) => {
  const message = english().localeError(issue);
  if (issue.code !== 'unrecognized_keys' || typeof message !== 'string') return message;
  const shape = issue.inst instanceof $ZodObject ? issue.inst._zod.def.shape : {};
  const meant = nearest(issue.keys[0] ?? '', Object.keys(shape));
  return meant === undefined ? message : `${message} (did you mean ${show(meant)}?)`;
};

/**
 * Works like zod's `safeParse`, but the messages are in English and each issue contains its input.
 */
export function validate<T>(schema: z.core.$ZodType<T>, value: unknown): z.util.SafeParseResult<T> {
  // The messages are passed with each call, because the whole process shares zod's locale setting.
  return z.safeParse(schema, value, { error: explain, reportInput: true });
}

/** Validates a value, or throws the error that `fail` makes from a description of the fault. */
export function check<T>(
  schema: z.core.$ZodType<T>,
  value: unknown,
  fail: (fault: string) => Error,
): T {
  const result = validate(schema, value);
  if (result.success) return result.data;
  const faults = result.error.issues.slice(0, 3).map(({ code, path, message, input }) => {
    const where = path.length > 0 ? `${path.join('.')}: ` : '';
    const explained = code === 'unrecognized_keys' || message.includes('received');
    return `${where}${message}${explained ? '' : `, received ${show(input)}`}`;
  });
  throw fail(faults.join('; '));
}
