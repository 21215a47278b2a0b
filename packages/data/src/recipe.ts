import { InvalidArgumentError } from '@arenakit/core';
import { Immer, isDraftable } from 'immer';

/** Runs a `Recipe`. What the one for an object returns is ignored, so `(it) => it.wins++` works. */
export function cook<T>(value: T, recipe: unknown): T {
  const run = (given: unknown): unknown => {
    const result = (recipe as (given: unknown) => unknown)(given);
    if (!(result instanceof Promise)) return result;
    // It would fail later, when it touches a draft that has ended.
    result.catch(() => undefined);
    throw new InvalidArgumentError('What update runs cannot be asynchronous.');
  };
  if (!isDraftable(value)) return run(value) as T;
  return new Immer({ autoFreeze: false }).produce(value, (draft) => void run(draft));
}
