import { assertFunction, guarded, InvalidArgumentError, show, type Logger } from '@arenakit/base';

/**
 * Checks an extension that is an object of optional methods, and returns a copy whose methods cannot
 * throw. A method that throws is logged, and returns undefined. `what` starts the error messages.
 */
export function guardMethods<T extends object>(
  log: Logger,
  what: string,
  extension: T,
  names: readonly (keyof T & string)[],
): T {
  assertMethods(what, extension, names);
  const methods = names.flatMap((name) => {
    const method = extension[name] as ((...args: unknown[]) => unknown) | undefined;
    return method ? [[name, guarded(log, `${what}'s ${name}`, method.bind(extension))]] : [];
  });
  return Object.fromEntries(methods) as T;
}

/** Throws unless the extension has at least one of these methods, and nothing else under their names. */
export function assertMethods<T extends object>(
  what: string,
  extension: T,
  names: readonly (keyof T & string)[],
): void {
  const present = names.filter((name) => extension?.[name] !== undefined);
  if (present.length === 0) {
    throw new InvalidArgumentError(
      `${what} needs at least one of the methods ${names.join(', ')}, but is ${show(extension)}.`,
    );
  }
  for (const name of present) assertFunction(extension[name], `${what}'s ${name}`);
}
