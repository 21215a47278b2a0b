import type { MessageTemplate } from './message-template.js';
import type { FormOptions } from './template-compiler.js';
import type { PlaceholderResolver } from './placeholder-resolver.js';

/** Clients choose their own locale, so the cache needs a limit. */
export const MOST_TEMPLATES = 2000;
/** Without this limit, a message that counts things would have a variant for every number. */
const VARIANTS_KEPT = 16;

/** These decide a message's markup, together with its key, its locale and its selectors. */
export interface Variant extends FormOptions {
  readonly defaultLocale: string;
  readonly listLength: number;
}

export interface CacheEntry {
  readonly variant: Variant;
  /** The values that chose the included messages, each with its path. */
  readonly selectors: readonly (readonly [path: string, value: unknown])[];
  readonly template: MessageTemplate;
}

export function variantOf(values: object, defaultLocale: string): Variant {
  const { count, context, ordinal } = values as Record<string, unknown>;
  const hasContext = typeof context === 'number' || (typeof context === 'string' && context !== '');
  return {
    count: typeof count === 'number' ? count : undefined,
    context: hasContext ? String(context) : undefined,
    ordinal: ordinal === true,
    defaultLocale,
    listLength: Array.isArray(values) ? values.length : 0,
  };
}

const isSameVariant = (a: Variant, b: Variant): boolean =>
  a.count === b.count &&
  a.context === b.context &&
  a.ordinal === b.ordinal &&
  a.listLength === b.listLength &&
  a.defaultLocale === b.defaultLocale;

/** Keeps the results of i18next, so that a message with new values does not need i18next again. */
export class TemplateCache {
  readonly #byLocale = new Map<string, Map<string, CacheEntry[]>>();
  readonly #reader: PlaceholderResolver;
  #added = 0;

  constructor(reader: PlaceholderResolver) {
    this.#reader = reader;
  }

  get(locale: string, key: string, variant: Variant, values: object): MessageTemplate | undefined {
    const matches = (entry: CacheEntry): boolean =>
      isSameVariant(entry.variant, variant) &&
      entry.selectors.every(([path, value]) => this.#reader.read(values, path) === value);
    return this.#byLocale.get(locale)?.get(key)?.find(matches)?.template;
  }

  add(locale: string, key: string, entry: CacheEntry): void {
    if (++this.#added % MOST_TEMPLATES === 0) this.#byLocale.clear();
    const byKey = this.#byLocale.get(locale) ?? new Map<string, CacheEntry[]>();
    const older = byKey.get(key)?.slice(0, VARIANTS_KEPT - 1) ?? [];
    this.#byLocale.set(locale, byKey.set(key, [entry, ...older]));
  }
}
