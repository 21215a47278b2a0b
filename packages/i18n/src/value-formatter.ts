import { show } from '@arenakit/base';
import { concat, isText, type Text, type Value } from '@arenakit/text';
import { createInstance, type i18n } from 'i18next';
import { formatDuration } from './duration.js';
import { FORMATS_WITHOUT_INTL, formatNumberWithoutIntl } from './formats-without-intl.js';

/** i18next keeps a formatter for every locale that it meets, and clients choose their own locale. */
const MOST_LOCALES = 200;
/** Matches `number` and `number(2)`. The group is the number of decimals. */
const SIMPLE_NUMBER = /^number(?:\((\d)\))?$/i;
/** Matches the language, script and region at the start of a locale. `Intl` may refuse the rest. */
const VALID_LOCALE = /^[a-z]{2,3}(-[A-Z]{4}\b)?(-[A-Z]{2}\b|-\d{3}\b)?/;

export const FORMAT_NAMES: readonly string[] = [...Object.keys(FORMATS_WITHOUT_INTL), 'duration'];

/** Bedrock has no `Intl`. */
export const hasIntl = (): boolean => Reflect.get(globalThis, 'Intl') !== undefined;

/** Whether the part of a placeholder after its name, such as `currency(EUR)`, names known formats. */
export function isFormat(format: string): boolean {
  const names = format.replace(/\([^()]*\)/g, '').split(',');
  return names.every((name) => FORMAT_NAMES.includes(name.trim().toLowerCase()));
}

/** Turns a value into text for a locale, with i18next's formats. */
export class ValueFormatter {
  readonly #warn: (message: string) => void;
  readonly #locales = new Map<string, string>();
  readonly #hasIntl = hasIntl();
  #i18next: i18n | undefined;

  /** The same warning may be passed to `warn` many times. */
  constructor(warn: (message: string) => void) {
    this.#warn = warn;
  }

  /** A string or a `Text` is never changed, whatever the format is. */
  format(value: unknown, format: string | undefined, locale: string, options?: object): Value {
    if (typeof value === 'string' || typeof value === 'boolean' || isText(value)) return value;
    if (Array.isArray(value)) return this.#formatList(value, format, locale, options);
    if (format === undefined) return String(value);
    const [isSimpleNumber, decimals] = SIMPLE_NUMBER.exec(format) ?? [];
    if (isSimpleNumber && typeof value === 'number') {
      const digits = decimals === undefined ? undefined : +decimals;
      if (!options) return this.formatNumber(value, locale, digits);
      const fixed = { minimumFractionDigits: digits, maximumFractionDigits: digits };
      return this.#apply(value, format, locale, { ...(decimals && fixed), ...options });
    }
    return this.#apply(value, format, locale, options);
  }

  /** Uses only characters that every Minecraft font has: 0 to 9, a plain space and a plain minus. */
  formatNumber(value: number, locale: string, decimals?: number): string {
    if (!this.#hasIntl) return formatNumberWithoutIntl(value, locale, decimals);
    const options = {
      numberingSystem: 'latn',
      signDisplay: 'negative',
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
    };
    return this.#apply(value, 'number', locale, options)
      .replace(/\s/g, ' ')
      .replace(/\p{Cf}*[−-]/u, '-');
  }

  #formatList(
    items: readonly unknown[],
    format: string | undefined,
    locale: string,
    options: object | undefined,
  ): Value {
    const join = (parts: string[]): string =>
      format === undefined ? parts.join() : this.#apply(parts, format, locale, options);
    if (!items.some(isText)) return join(items.map(String));
    // `Intl` joins only strings, so it joins the indexes, and the items then take their places.
    const pieces = join(items.map((_, index) => `{${index}}`)).split(/\{(\d+)\}/);
    const itemAt = (index: number): Text | string => {
      const item = items[index];
      return isText(item) ? item : String(item);
    };
    return concat(...pieces.map((piece, at) => (at % 2 === 1 ? itemAt(Number(piece)) : piece)));
  }

  #apply(value: unknown, format: string, locale: string, options = {}): string {
    const validLocale = this.#trackLocale(locale);
    this.#i18next ??= this.#createI18next();
    const result: unknown = this.#i18next.format(value, format, validLocale, options);
    if (typeof result === 'string') return result;
    // i18next returns the value itself if it does not know the format, or if the format throws.
    this.#warn(`The format ${show(format)} is unknown, or does not suit its options or its value.`);
    return String(value);
  }

  #trackLocale(locale: string): string {
    const known = this.#locales.get(locale);
    if (known) return known;
    if (this.#locales.size >= MOST_LOCALES) {
      this.#locales.clear();
      this.#i18next = undefined;
    }
    const valid = VALID_LOCALE.exec(locale)?.[0] ?? 'en';
    this.#locales.set(locale, valid);
    return valid;
  }

  #createI18next(): i18n {
    const i18next = createInstance();
    void i18next.init({ resources: {} });
    const { formatter } = i18next.services;
    formatter?.add('duration', (seconds: number, locale = 'en') => formatDuration(seconds, locale));
    if (this.#hasIntl) return i18next;
    for (const [name, format] of Object.entries(FORMATS_WITHOUT_INTL)) {
      formatter?.add(name, (value: unknown, locale = 'en', options: object) => {
        this.#warn(`The format ${show(name)} needs Intl, which this host lacks. It is simplified.`);
        return format(value as never, locale, options);
      });
    }
    return i18next;
  }
}
