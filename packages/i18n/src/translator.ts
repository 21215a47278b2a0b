import { show, type Minigame, type Translator, type Value, type Values } from '@arenakit/core';
import { literal, parse, type Text } from '@arenakit/text';
import { createInstance, type i18n as I18next } from 'i18next';
import type { Catalogues } from './catalogues.js';
import { relatedLocales } from './locale-code.js';
import { pluralKeys } from './plurals.js';

const MOST_WARNINGS = 1000;

const tagFor = (index: number): string => `arg_${index}`;

/**
 * Values never pass through i18next or the markup parser. i18next fills each placeholder with a tag,
 * and the parser puts the value where the tag is, as text.
 */
export class CatalogueTranslator implements Translator {
  readonly #catalogues: Catalogues;
  readonly #locales: string[];
  readonly #mg: Minigame;
  readonly #i18next: I18next;
  readonly #reported = new Set<string>();

  constructor(catalogues: Catalogues, mg: Minigame) {
    this.#catalogues = catalogues;
    this.#locales = [...catalogues.keys()];
    this.#mg = mg;
    const resources = Array.from(catalogues, ([locale, messages]) => {
      return [locale, { translation: Object.fromEntries(messages) }] as const;
    });
    this.#i18next = createInstance();
    void this.#i18next.init({
      resources: Object.fromEntries(resources),
      lng: 'en',
      initAsync: false,
      keySeparator: false,
      nsSeparator: false,
      interpolation: { escapeValue: false },
    });
  }

  translate(key: string, values: Values = {}, locale: string): Text {
    const named = Object.entries<Value>(values);
    const count = named.find(([name]) => name === 'count')?.[1];
    const chain = this.#fallbackChain(key, locale);
    for (const [index, candidate] of chain.entries()) {
      const keys = typeof count === 'number' ? pluralKeys(key, count, candidate) : [key];
      const found = keys.find((form) => this.#catalogues.get(candidate)?.has(form));
      if (found === undefined) continue;
      const replace = Object.fromEntries(named.map(([name], i) => [name, `<${tagFor(i)}>`]));
      const markup = this.#i18next.t(found, { lngs: chain.slice(index), replace });
      const variables = Object.fromEntries(named.map(([, value], i) => [tagFor(i), value]));
      return parse(Array.isArray(values) ? numberedTags(markup, values.length) : markup, variables);
    }
    this.#reportMissing(key);
    return literal(String(key));
  }

  #fallbackChain(key: string, locale: string): string[] {
    const wanted = [locale, this.#mg.config.get('defaultLocale')];
    if (String(key).startsWith('arenakit.')) wanted.push('en');
    return wanted.flatMap((code) => relatedLocales(code, this.#locales));
  }

  #reportMissing(key: string): void {
    if (this.#reported.has(key) || this.#reported.size >= MOST_WARNINGS) return;
    this.#reported.add(key);
    const fallback = this.#mg.config.get('defaultLocale');
    this.#mg.log.warn(`There is no message ${show(key)} in the default locale, ${fallback}.`);
  }
}

/** `%1` becomes the first value's tag. A number with no value is left alone. */
function numberedTags(markup: string, count: number): string {
  return markup.replace(/%([1-9]\d*)/g, (whole, digits: string) =>
    Number(digits) <= count ? `<${tagFor(Number(digits) - 1)}>` : whole,
  );
}
