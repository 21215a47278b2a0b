type Members = Record<PropertyKey, unknown>;

/** The names of the members that must produce a value, so a fallback cannot leave them out. */
type Answering<Api> = {
  [K in keyof Api]-?: Api[K] extends (...values: never[]) => infer Result
    ? undefined extends Result
      ? never
      : K
    : K;
}[keyof Api];

/**
 * The object that is used while a service is absent. It may leave out methods that need not return
 * a value.
 */
export type Fallback<Api> = Pick<Api, Answering<Api>> & Partial<Api>;

/**
 * The fallback as an argument. The argument is optional if the fallback has no required members.
 */
export type FallbackArgument<Api> = [Answering<Api>] extends [never]
  ? [fallback?: Fallback<Api>]
  : [fallback: Fallback<Api>];

/**
 * Creates a proxy that forwards each use to the object that `current` returns at that moment. This
 * also holds for a method that was taken from the proxy earlier, so no caller keeps an unloaded
 * plugin. While `ignoreMissing` returns true, calling a missing method does nothing.
 */
export function createServiceProxy<Api>(current: () => object, ignoreMissing: () => boolean): Api {
  const call = (name: string, values: unknown[]): unknown => {
    const target = current() as Members;
    if (target[name] === undefined && ignoreMissing()) return undefined;
    return (target[name] as (...values: unknown[]) => unknown).apply(target, values);
  };
  return new Proxy(Object.freeze({}), {
    get(_, name) {
      // Promises and printing functions look for these members, and must not find a method.
      if (typeof name === 'symbol' || name === 'then' || name === 'toJSON') return undefined;
      const target = current() as Members;
      const isMethod = typeof target[name] === 'function' || (!(name in target) && ignoreMissing());
      return isMethod ? (...values: unknown[]) => call(name, values) : target[name];
    },
  }) as Api;
}
