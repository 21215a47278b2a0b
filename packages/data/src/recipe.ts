import { InvalidArgumentError } from '@arenakit/core';
import { Immer, isDraftable } from 'immer';

/**
 * Runs a `Recipe` and returns the new value. If the value is an object, the recipe's own result is
 * ignored, so `(it) => it.wins++` works.
 */
export function applyRecipe<T>(value: T, recipe: unknown): T {
  const run = (given: unknown): unknown => {
    const result = (recipe as (given: unknown) => unknown)(given);
    if (!(result instanceof Promise)) return result;
    // The promise would reject later, when the recipe uses a draft that has been closed.
    result.catch(() => undefined);
    throw new InvalidArgumentError('What update runs cannot be asynchronous.');
  };
  if (!isDraftable(value)) return run(value) as T;
  return new Immer({ autoFreeze: false }).produce(value, (draft) => void run(draft));
}
