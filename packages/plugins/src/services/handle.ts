type Members = Record<PropertyKey, unknown>;

/** The names of the members for which doing nothing is not an answer. */
type Answering<Api> = {
  [K in keyof Api]-?: Api[K] extends (...values: never[]) => infer Result
    ? undefined extends Result
      ? never
      : K
    : K;
}[keyof Api];

/** What stands in for an absent service. A method that need not return anything may be left out. */
export type Fallback<Api> = Pick<Api, Answering<Api>> & Partial<Api>;

/** The fallback as an argument, which is optional if nothing in it is required. */
export type FallbackArgument<Api> = [Answering<Api>] extends [never]
  ? [fallback?: Fallback<Api>]
  : [fallback: Fallback<Api>];

/**
 * An object that stands for whatever `current` gives at each use, even through a method that was taken
 * from it earlier. So nobody is left holding a plugin that has been unloaded. A method that is missing
 * does nothing if `lenient` says so.
 */
export function follow<Api>(current: () => object, lenient: () => boolean): Api {
  const call = (name: string, values: unknown[]): unknown => {
    const target = current() as Members;
    if (target[name] === undefined && lenient()) return undefined;
    return (target[name] as (...values: unknown[]) => unknown).apply(target, values);
  };
  return new Proxy(Object.freeze({}), {
    get(_, name) {
      // Promises and printers probe for these, and must not be answered with a method.
      if (typeof name === 'symbol' || name === 'then' || name === 'toJSON') return undefined;
      const target = current() as Members;
      const isMethod = typeof target[name] === 'function' || (!(name in target) && lenient());
      return isMethod ? (...values: unknown[]) => call(name, values) : target[name];
    },
  }) as Api;
}
