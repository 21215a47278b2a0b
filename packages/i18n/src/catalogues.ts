import { InvalidPluginError, isPlainObject, show, type Locales } from '@arenakit/core';
import { normalizeLocale } from './locale-code.js';

/** Markup by dotted key, by normalized locale. */
export type Catalogues = ReadonlyMap<string, ReadonlyMap<string, string>>;

const DEEPEST = 32;

export function flattenLocales(locales: Locales, owner: string): Catalogues {
  const catalogues = new Map<string, Map<string, string>>();
  for (const [code, catalogue] of Object.entries(locales)) {
    const refuse = (fault: string): Error =>
      new InvalidPluginError(`Locale ${show(code)} of ${owner} ${fault}.`);
    const locale = normalizeLocale(code);
    if (locale === undefined) throw refuse('is not a locale. Use a code such as de or pt-BR');
    const messages = catalogues.get(locale) ?? new Map<string, string>();
    const add = (value: unknown, path: readonly string[]): void => {
      if (typeof value === 'string' && path.length > 0) {
        messages.set(path.join('.'), value);
      } else if (isPlainObject(value) && path.length < DEEPEST) {
        for (const [key, inner] of Object.entries(value)) add(inner, [...path, key]);
      } else {
        throw refuse(`has ${show(value)} at ${show(path.join('.'))}, where messages belong`);
      }
    };
    add(catalogue, []);
    catalogues.set(locale, messages);
  }
  return catalogues;
}

/** The later ones override the earlier, key by key. */
export function mergeCatalogues(...layers: Catalogues[]): Catalogues {
  const merged = new Map<string, ReadonlyMap<string, string>>();
  for (const [locale, messages] of layers.flatMap((layer) => [...layer])) {
    merged.set(locale, new Map([...(merged.get(locale) ?? []), ...messages]));
  }
  return merged;
}
