import { InvalidArgumentError, messageOf } from './errors.js';
import type { Logger } from './log.js';
import { show } from './wording.js';

export function assertFunction(value: unknown, what: string): void {
  if (typeof value === 'function') return;
  throw new InvalidArgumentError(`${what} must be a function, not ${show(value)}.`);
}

/** Calls a plugin's code. If the code throws or rejects, the error is logged and not passed on. */
export function guard<T>(log: Logger, what: string, run: (value: T) => unknown, value: T): void {
  try {
    const result = run(value);
    if (result instanceof Promise) logRejection(log, what, result);
  } catch (error) {
    report(log, what, error);
  }
}

/** Wraps a plugin's function. If it throws, the error is logged and the wrapper returns undefined. */
export function guarded<Args extends unknown[], Result>(
  log: Logger,
  what: string,
  run: (...args: Args) => Result,
): (...args: Args) => Result | undefined {
  assertFunction(run, what);
  return (...args) => {
    try {
      const result = run(...args);
      if (result instanceof Promise) logRejection(log, what, result);
      return result;
    } catch (error) {
      report(log, what, error);
      return undefined;
    }
  };
}

// This is not inside `guard`, because the closure would then cost every call an allocation.
function logRejection(log: Logger, what: string, result: Promise<unknown>): void {
  result.catch((error: unknown) => report(log, what, error));
}

function report(log: Logger, what: string, error: unknown): void {
  log.error(`${what} failed: ${messageOf(error)}`, error);
}
