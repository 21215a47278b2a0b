import type { Translator, Value, Values } from '@arenakit/core';
import { messageOf, show } from '@arenakit/core/internal';
import { literal, type Text } from '@arenakit/text';
import { INCLUDE, type Catalogues } from './catalogues.js';
import { createInterpolator, type Interpolator } from './interpolation.js';
import { languageOf, normalizeLocale, relatedLocales } from './locale-code.js';
import { Message, tagFor } from './message.js';
import { pluralKeys } from './plurals.js';

const MOST_WARNINGS = 1000;
const MOST_INCLUDES = 100;
const MESSAGES_KEPT = 2000;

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
  readonly #messages = new Map<string, Message>();
  readonly #reported = new Set<string>();

  constructor(catalogues: Catalogues, around: Surroundings) {
    this.#catalogues = catalogues;
    this.locales = [...catalogues.keys()];
    this.#around = around;
    this.#interpolate = createInterpolator(catalogues);
  }

  translate(key: string, values: Values = {}, locale: string): Text {
    const id = `${key}\n${locale}\n${this.#around.defaultLocale()}\n${shapeOf(values)}`;
    try {
      const message = this.#messages.get(id) ?? this.#remember(id, this.#find(key, values, locale));
      if (message) return message.fill(Object.values<Value>(values));
    } catch (error) {
      return this.#giveUp(key, `The message ${show(key)} cannot be shown: ${messageOf(error)}`);
    }
    const fallback = this.#around.defaultLocale();
    return this.#giveUp(
      key,
      `There is no message ${show(key)} in the default locale, ${fallback}.`,
    );
  }

  #remember(id: string, message: Message | undefined): Message | undefined {
    if (this.#messages.size >= MESSAGES_KEPT) this.#messages.clear();
    if (message) this.#messages.set(id, message);
    return message;
  }

  #find(key: string, values: Values, locale: string): Message | undefined {
    const id = String(key).toLowerCase();
    const count = countIn(values);
    const chain = this.#fallbackChain(id, locale);
    for (const [index, candidate] of chain.entries()) {
      const keys = count === undefined ? [id] : pluralKeys(id, count, candidate);
      const found = keys.find((form) => this.#catalogues.get(candidate)?.has(form));
      if (found === undefined) continue;
      const markup = this.#markupOf(found, values, chain.slice(index));
      return new Message(markup, numbersFor(locale, candidate));
    }
    return undefined;
  }

  #markupOf(key: string, values: Values, chain: string[]): string {
    this.#limitIncludes(key, chain);
    const tags = Object.keys(values).map((name, i) => [name, `<${tagFor(i)}>`] as const);
    const markup = this.#interpolate(key, chain, Object.fromEntries(tags));
    return Array.isArray(values) ? numberedTags(markup, values.length) : markup;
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

function countIn(values: Values): number | undefined {
  return 'count' in values && typeof values.count === 'number' ? values.count : undefined;
}

/** All about some values that decides which markup they fill. */
function shapeOf(values: Values): string {
  if (Array.isArray(values)) return String(values.length);
  return `${countIn(values)}\n${Object.keys(values).join('\n')}`;
}

/** `%1` becomes the first value's tag. A number with no value is left alone. */
function numberedTags(markup: string, count: number): string {
  return markup.replace(/%([1-9]\d*)/g, (whole, digits: string) =>
    Number(digits) <= count ? `<${tagFor(Number(digits) - 1)}>` : whole,
  );
}
