import { check, didYouMean, isPlainObject, show } from '@arenakit/base';
import { InvalidArgumentError, type Entity, type Scope } from '@arenakit/core';
import type * as z from 'zod/mini';

/** Returns the options, or throws an error such as `A border: size: too small`. */
export function readOptions<T>(what: string, schema: z.ZodMiniType<T>, options: unknown): T {
  return check(schema, options, (fault) => new InvalidArgumentError(`${what}: ${fault}.`));
}

/** Throws unless the value is an object that has only known keys. */
export function assertKeys(value: unknown, known: readonly string[], what: string): void {
  if (!isPlainObject(value)) {
    throw new InvalidArgumentError(`${what} must be an object, not ${show(value)}.`);
  }
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const hint = didYouMean(unknown, known) || ` Use ${known.join(', ')}.`;
  throw new InvalidArgumentError(`${what} cannot have ${show(unknown)}.${hint}`);
}

/** Calls `create` if the scope is valid, and removes the new entity when that scope ends. */
export function createInScope<T extends Entity>(
  scope: Pick<Scope, 'onClose'> | undefined,
  create: () => T,
): T {
  if (scope !== undefined && typeof scope?.onClose !== 'function') {
    throw new InvalidArgumentError(`An entity's scope must be a Scope, not ${show(scope)}.`);
  }
  const entity = create();
  scope?.onClose(() => entity.remove());
  return entity;
}
