import { createInstance } from 'i18next';

/** Finds the value that a placeholder names, such as `name` or `user.name`. */
export class PlaceholderResolver {
  readonly #i18next = createInstance();
  #found: unknown;

  constructor() {
    // i18next follows the path, and hands the value to `escape` before it becomes a string.
    const escape = (value: unknown): string => {
      this.#found = value ?? '';
      return '';
    };
    void this.#i18next.init({
      resources: {},
      interpolation: { escape, useRawValueToEscape: true },
    });
  }

  /** Returns undefined if there is no such value. A value that is set to nothing reads as ''. */
  read(values: object, path: string): unknown {
    if (Object.hasOwn(values, path)) return (values as Record<string, unknown>)[path] ?? '';
    if (!path.includes('.')) return undefined;
    this.#i18next.services.interpolator.interpolate(`{{${path}}}`, values, 'en', {});
    const found = this.#found;
    this.#found = undefined;
    return found;
  }
}
