import { isPlainObject, show } from '@arenakit/base';
import { InvalidPluginError, type Locales } from '@arenakit/core';
import { isMainRegion, languageOf, normalizeLocale } from './locale-code.js';
import { stemOf } from './plurals.js';

/** Markup by dotted key in lower case, by normalized locale. */
export type Catalogues = ReadonlyMap<string, ReadonlyMap<string, string>>;

const DEEPEST = 32;

/** `$t(key)`, with the key as its group. */
export const INCLUDE = /\$t\(([^()]*)\)/g;

export function flattenLocales(locales: Locales, owner: string): Catalogues {
  const catalogues = new Map<string, Map<string, string>>();
  for (const [code, catalogue] of Object.entries(locales)) {
    const refuse = (fault: string): Error =>
      new InvalidPluginError(`Locale ${show(code)} of ${owner} ${fault}.`);
    const locale = normalizeLocale(code);
    if (locale === undefined) throw refuse('is not a locale. Use a code such as de or pt-BR');
    const messages = new Map<string, string>();
    const add = (value: unknown, path: readonly string[]): void => {
      const key = path.join('.');
      if (typeof value === 'string' && path.length > 0) {
        if (messages.has(key.toLowerCase()))
          throw refuse(`has ${show(key)} twice; keys ignore case`);
        messages.set(
          key.toLowerCase(),
          value.replace(INCLUDE, (found) => found.toLowerCase()),
        );
      } else if (isPlainObject(value) && path.length < DEEPEST) {
        for (const [name, inner] of Object.entries(value)) add(inner, [...path, name]);
      } else {
        throw refuse(`has ${show(value)} at ${show(key)}, where messages belong`);
      }
    };
    add(catalogue, []);
    catalogues.set(locale, new Map([...(catalogues.get(locale) ?? []), ...messages]));
  }
  return catalogues;
}

/** Whoever rewords `en` means `en-US` too, and whoever rewords `en-US` means plain `en`. */
function speaksFor(locale: string, other: string): boolean {
  const language = languageOf(locale);
  if (locale === language) return languageOf(other) === language;
  return other === locale || (other === language && isMainRegion(locale));
}

/** The later ones override the earlier, key by key. A key without a plural form replaces all forms. */
export function mergeCatalogues(...layers: Catalogues[]): Catalogues {
  const merged = new Map<string, Map<string, string>>();
  for (const layer of layers) {
    for (const [locale, messages] of layer) {
      for (const [other, weaker] of merged) {
        if (!speaksFor(locale, other)) continue;
        for (const key of weaker.keys()) {
          if (messages.has(key) || messages.has(stemOf(key))) weaker.delete(key);
        }
      }
    }
    for (const [locale, messages] of layer) {
      merged.set(locale, new Map([...(merged.get(locale) ?? []), ...messages]));
    }
  }
  return merged;
}
