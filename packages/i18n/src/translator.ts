import { messageOf, show } from '@arenakit/base';
import type { Translator } from '@arenakit/core';
import { literal, type Text } from '@arenakit/text';
import type { Catalogues } from './catalogues.js';
import { languageOf, normalizeLocale, relatedLocales } from './locale-code.js';
import { MessageTemplate } from './message-template.js';
import { TemplateCache, variantOf, type Variant } from './template-cache.js';
import { TemplateCompiler } from './template-compiler.js';
import { ValueFormatter } from './value-formatter.js';
import { PlaceholderResolver } from './placeholder-resolver.js';

const MOST_WARNINGS = 1000;

export interface TranslatorOptions {
  defaultLocale(): string;
  warn(message: string): void;
}

/** Translates with i18next. It compiles each message to a template once, and then fills that. */
export class CatalogueTranslator implements Translator {
  readonly locales: readonly string[];
  readonly formatter = new ValueFormatter((message) => this.#warnOnce(message));
  readonly #options: TranslatorOptions;
  readonly #compiler: TemplateCompiler;
  readonly #reader = new PlaceholderResolver();
  readonly #cache = new TemplateCache(this.#reader);
  readonly #warned = new Set<string>();

  constructor(catalogues: Catalogues, options: TranslatorOptions) {
    this.locales = [...catalogues.keys()];
    this.#options = options;
    this.#compiler = new TemplateCompiler(catalogues);
  }

  /** If the message cannot be shown, this returns the key and warns once. */
  translate(key: string, values: object = {}, locale: string): Text {
    const defaultLocale = this.#options.defaultLocale();
    const variant = variantOf(values, defaultLocale);
    try {
      const template =
        this.#cache.get(locale, key, variant, values) ??
        this.#compile(locale, key, variant, values);
      if (template) return template.fill(values, this.#reader, this.formatter);
      this.#warnOfMissingKey(key, defaultLocale);
    } catch (error) {
      this.#warnOnce(`The message ${show(key)} cannot be shown: ${messageOf(error)}`);
    }
    return literal(String(key));
  }

  #compile(
    locale: string,
    key: string,
    variant: Variant,
    values: object,
  ): MessageTemplate | undefined {
    const { count, context, ordinal, listLength, defaultLocale } = variant;
    const wanted = [locale, defaultLocale];
    if (/^arenakit\./i.test(key)) wanted.push('en');
    const selectors: [path: string, value: unknown][] = [];
    const compiled = this.#compiler.compile({
      key: String(key),
      locales: wanted.flatMap((code) => relatedLocales(code, this.locales)),
      form: { count, context, ordinal },
      listLength,
      readSelector: (path) => {
        const value = this.#reader.read(values, path);
        selectors.push([path, value]);
        return value;
      },
    });
    if (!compiled) return undefined;

    for (const missing of compiled.missingKeys) this.#warnOfMissingKey(missing, defaultLocale);
    const formatLocale = localeForFormats(locale, compiled.locale);
    const template = new MessageTemplate(compiled.markup, compiled.slots, formatLocale);
    this.#cache.add(locale, key, { variant, selectors, template });
    return template;
  }

  #warnOfMissingKey(key: string, defaultLocale: string): void {
    this.#warnOnce(`There is no message ${show(key)} in the default locale, ${defaultLocale}.`);
  }

  #warnOnce(message: string): void {
    if (this.#warned.has(message) || this.#warned.size >= MOST_WARNINGS) return;
    this.#warned.add(message);
    this.#options.warn(message);
  }
}

/** Formats follow the reader's region, unless the message around them is in another language. */
function localeForFormats(readerLocale: string, messageLocale: string): string {
  const locale = normalizeLocale(readerLocale) ?? messageLocale;
  return languageOf(locale) === languageOf(messageLocale) ? locale : messageLocale;
}
