import { assertFunction } from '@arenakit/base';
import { freeze, produce } from 'immer';

/** `T`, read-only at every depth. Objects with methods, such as players, are left as they are. */
export type Frozen<T> =
  T extends ReadonlyMap<infer K, infer V>
    ? ReadonlyMap<K, Frozen<V>>
    : T extends ReadonlySet<infer V>
      ? ReadonlySet<Frozen<V>>
      : T extends readonly unknown[]
        ? { readonly [K in keyof T]: Frozen<T[K]> }
        : T extends CallableFunction | { on: unknown } | { send: unknown } | { give: unknown }
          ? T
          : { readonly [K in keyof T]: Frozen<T[K]> };

/** A starting value, or a function that makes one. */
export type Initial<T> = T | (() => T);

const EMPTY = Object.freeze({});

export function initialState(initial: Initial<object> = EMPTY): object {
  return freeze(typeof initial === 'function' ? (initial as () => object)() : initial, true);
}

/**
 * Returns the changed state. The recipe's result is ignored, so that `(draft) => draft.score++`
 * works.
 */
export function updateState(state: object, recipe: (draft: never) => unknown): object {
  assertFunction(recipe, 'The argument of update');
  return produce(state, (draft) => {
    recipe(draft as never);
  });
}
