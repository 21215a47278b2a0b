import type { Values } from '@arenakit/core';
import type { Message } from './message.js';

const MOST_KEPT = 2000;
/** A message that counts things would otherwise have a variant for each number. */
const VARIANTS_KEPT = 16;

/** All that decides a message's markup, beside its key and locale. */
export interface Request {
  readonly defaultLocale: string;
  /** Whether the values fill `%1`, `%2`... */
  readonly listed: boolean;
  readonly names: readonly string[];
  readonly count: number | undefined;
}

export function requestFor(values: Values, defaultLocale: string): Request {
  const count = 'count' in values && typeof values.count === 'number' ? values.count : undefined;
  return { defaultLocale, listed: Array.isArray(values), names: Object.keys(values), count };
}

const same = (a: Request, b: Request): boolean =>
  a.count === b.count &&
  a.listed === b.listed &&
  a.defaultLocale === b.defaultLocale &&
  a.names.length === b.names.length &&
  a.names.every((name, i) => name === b.names[i]);

/** The messages that have been looked up, so that i18next is asked once for each. */
export class Shelf {
  readonly #byLocale = new Map<string, Map<string, [Request, Message][]>>();
  #added = 0;

  get(locale: string, key: string, request: Request): Message | undefined {
    return this.#byLocale
      .get(locale)
      ?.get(key)
      ?.find(([known]) => same(known, request))?.[1];
  }

  /** Clients choose their locale, so there must be a limit. */
  add(locale: string, key: string, request: Request, message: Message): void {
    if (++this.#added % MOST_KEPT === 0) this.#byLocale.clear();
    const byKey = this.#byLocale.get(locale) ?? new Map<string, [Request, Message][]>();
    const older = byKey.get(key)?.slice(0, VARIANTS_KEPT - 1) ?? [];
    this.#byLocale.set(locale, byKey.set(key, [[request, message], ...older]));
  }
}
