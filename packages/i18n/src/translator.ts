import type { Translator, Value, Values } from '@arenakit/core';
import { messageOf, show } from '@arenakit/core/internal';
import { literal, parse, type Formatter, type Text } from '@arenakit/text';
import { INCLUDE, type Catalogues } from './catalogues.js';
import { createInterpolator, type Interpolator } from './interpolation.js';
import { languageOf, normalizeLocale, relatedLocales } from './locale-code.js';
import { formatAs } from './numbers.js';
import { pluralKeys } from './plurals.js';

const MOST_WARNINGS = 1000;
const MOST_INCLUDES = 100;

const tagFor = (index: number): string => `arg_${index}`;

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
  readonly #reported = new Set<string>();

  constructor(catalogues: Catalogues, around: Surroundings) {
    this.#catalogues = catalogues;
    this.locales = [...catalogues.keys()];
    this.#around = around;
    this.#interpolate = createInterpolator(catalogues);
  }

  translate(key: string, values: Values = {}, locale: string): Text {
    const id = String(key).toLowerCase();
    const count = Object.entries<Value>(values).find(([name]) => name === 'count')?.[1];
    const chain = this.#fallbackChain(id, locale);
    for (const [index, candidate] of chain.entries()) {
      const keys = typeof count === 'number' ? pluralKeys(id, count, candidate) : [id];
      const found = keys.find((form) => this.#catalogues.get(candidate)?.has(form));
      if (found === undefined) continue;
      try {
        return this.#fill(found, values, chain.slice(index), numbersFor(locale, candidate));
      } catch (error) {
        return this.#giveUp(key, `The message ${show(key)} cannot be shown: ${messageOf(error)}`);
      }
    }
    const fallback = this.#around.defaultLocale();
    return this.#giveUp(
      key,
      `There is no message ${show(key)} in the default locale, ${fallback}.`,
    );
  }

  #fill(key: string, values: Values, chain: string[], locale: string): Text {
    this.#limitIncludes(key, chain);
    const named = Object.entries<Value>(values);
    const replace = Object.fromEntries(named.map(([name], i) => [name, `<${tagFor(i)}>`]));
    const markup = this.#interpolate(key, chain, replace);
    const variables = named.map(([, value], i) => [tagFor(i), formatter(value, locale)] as const);
    return parse(
      Array.isArray(values) ? numberedTags(markup, values.length) : markup,
      Object.fromEntries(variables),
    );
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

function formatter(value: Value, locale: string): Formatter {
  return (args) =>
    args.count > 0 && typeof value === 'number' ? formatAs(args.string(0), value, locale) : value;
}

/** `%1` becomes the first value's tag. A number with no value is left alone. */
function numberedTags(markup: string, count: number): string {
  return markup.replace(/%([1-9]\d*)/g, (whole, digits: string) =>
    Number(digits) <= count ? `<${tagFor(Number(digits) - 1)}>` : whole,
  );
}
