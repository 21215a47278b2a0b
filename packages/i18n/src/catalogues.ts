import { isPlainObject, show } from '@arenakit/base';
import { InvalidPluginError, type Locales } from '@arenakit/core';
import { isMainRegion, languageOf, normalizeLocale } from './locale-code.js';
import { stemOf } from './plurals.js';

/** For each normalized locale, the markup of each message by its dotted key in lower case. */
export type Catalogues = ReadonlyMap<string, ReadonlyMap<string, string>>;

const MAX_DEPTH = 32;

/** Checks a plugin's `locales`, and turns nested keys into dotted ones. Errors name the `owner`. */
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
        messages.set(key.toLowerCase(), value);
      } else if (isPlainObject(value) && path.length < MAX_DEPTH) {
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

/** A message in `en` also overrides `en-US`, and a message in `en-US` also overrides plain `en`. */
function overrides(locale: string, other: string): boolean {
  const language = languageOf(locale);
  if (locale === language) return languageOf(other) === language;
  return other === locale || (other === language && isMainRegion(locale));
}

/** Later layers override earlier ones, key by key. A key with no plural form replaces all forms. */
export function mergeCatalogues(...layers: Catalogues[]): Catalogues {
  const merged = new Map<string, Map<string, string>>();
  for (const layer of layers) {
    for (const [locale, messages] of layer) {
      for (const [other, weaker] of merged) {
        if (!overrides(locale, other)) continue;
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
