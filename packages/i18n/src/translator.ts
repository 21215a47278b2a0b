import { messageOf, show } from '@arenakit/base';
import type { Translator, Value, Values } from '@arenakit/core';
import { literal, type Text } from '@arenakit/text';
import { INCLUDE, type Catalogues } from './catalogues.js';
import { createInterpolator, type Interpolator } from './interpolation.js';
import { languageOf, normalizeLocale, relatedLocales } from './locale-code.js';
import { Message, tagFor } from './message.js';
import { pluralKeys } from './plurals.js';
import { requestFor, Shelf, type Request } from './shelf.js';

const MOST_WARNINGS = 1000;
const MOST_INCLUDES = 100;

export interface Surroundings {
  defaultLocale(): string;
  warn(message: string): void;
}

/**
 * Values never pass through i18next or the markup parser. i18next fills each placeholder with a tag,
 * and the parser puts the value where the tag is, as text.
 */
export class CatalogueTranslator implements Translator {
  readonly locales: readonly string[];
  readonly #catalogues: Catalogues;
  readonly #around: Surroundings;
  readonly #interpolate: Interpolator;
  readonly #shelf = new Shelf();
  readonly #reported = new Set<string>();

  constructor(catalogues: Catalogues, around: Surroundings) {
    this.#catalogues = catalogues;
    this.locales = [...catalogues.keys()];
    this.#around = around;
    this.#interpolate = createInterpolator(catalogues);
  }

  translate(key: string, values: Values = {}, locale: string): Text {
    const fallback = this.#around.defaultLocale();
    const request = requestFor(values, fallback);
    try {
      const message = this.#shelf.get(locale, key, request) ?? this.#lookUp(locale, key, request);
      if (message) return message.fill(Object.values<Value>(values));
    } catch (error) {
      return this.#giveUp(key, `The message ${show(key)} cannot be shown: ${messageOf(error)}`);
    }
    return this.#giveUp(
      key,
      `There is no message ${show(key)} in the default locale, ${fallback}.`,
    );
  }

  #lookUp(locale: string, key: string, request: Request): Message | undefined {
    const id = String(key).toLowerCase();
    const chain = this.#fallbackChain(id, locale);
    for (const [index, candidate] of chain.entries()) {
      const keys = request.count === undefined ? [id] : pluralKeys(id, request.count, candidate);
      const found = keys.find((form) => this.#catalogues.get(candidate)?.has(form));
      if (found === undefined) continue;
      const markup = this.#markupOf(found, request, chain.slice(index));
      const message = new Message(markup, numbersFor(locale, candidate));
      this.#shelf.add(locale, key, request, message);
      return message;
    }
    return undefined;
  }

  #markupOf(key: string, { names, listed }: Request, chain: string[]): string {
    this.#limitIncludes(key, chain);
    const tags = names.map((name, i) => [name, `<${tagFor(i)}>`] as const);
    const markup = this.#interpolate(key, chain, Object.fromEntries(tags));
    return listed ? numberedTags(markup, names.length) : markup;
  }

  /** i18next would follow a loop of `$t()` until the stack ran out. */
  #limitIncludes(key: string, chain: readonly string[]): void {
    const keys = [key];
    for (const next of keys) {
      const holder = chain.find((locale) => this.#catalogues.get(locale)?.has(next)) ?? '';
      const markup = this.#catalogues.get(holder)?.get(next) ?? '';
      for (const [, inner = ''] of markup.matchAll(INCLUDE)) {
        if (keys.push(inner.replace(/,.*/s, '').trim()) <= MOST_INCLUDES + 1) continue;
        throw new Error(`It includes itself, or over ${MOST_INCLUDES} others.`);
      }
    }
  }

  #fallbackChain(key: string, locale: string): string[] {
    const wanted = [locale, this.#around.defaultLocale()];
    if (key.startsWith('arenakit.')) wanted.push('en');
    return wanted.flatMap((code) => relatedLocales(code, this.locales));
  }

  /** Shows the key, and says why once. */
  #giveUp(key: string, why: string): Text {
    if (!this.#reported.has(key) && this.#reported.size < MOST_WARNINGS) {
      this.#reported.add(key);
      this.#around.warn(why);
    }
    return literal(String(key));
  }
}

/** Numbers follow the reader's region, unless the message around them is in another language. */
function numbersFor(reader: string, message: string): string {
  const locale = normalizeLocale(reader) ?? message;
  return languageOf(locale) === languageOf(message) ? locale : message;
}

/** `%1` becomes the first value's tag. A number with no value is left alone. */
function numberedTags(markup: string, count: number): string {
  return markup.replace(/%([1-9]\d*)/g, (whole, digits: string) =>
    Number(digits) <= count ? `<${tagFor(Number(digits) - 1)}>` : whole,
  );
}
