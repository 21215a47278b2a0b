export type Around = (method: string, args: unknown[], run: () => unknown) => unknown;

/**
 * Stands around some methods of one object. Its class is left alone, so that what is not recorded
 * pays nothing. Returns the function that steps aside.
 */
export function spy<T extends object>(
  object: T,
  methods: readonly (keyof T & string)[],
  around: Around,
): () => void {
  const restores = methods.map((method) => {
    const before = Object.getOwnPropertyDescriptor(object, method);
    const original = object[method] as (...args: unknown[]) => unknown;
    const value = (...args: unknown[]): unknown =>
      around(method, args, () => original.apply(object, args));
    Object.defineProperty(object, method, { value, configurable: true, writable: true });
    return () => {
      if (before) Object.defineProperty(object, method, before);
      else Reflect.deleteProperty(object, method);
    };
  });
  return () => restores.forEach((restore) => restore());
}
