import {
  createInstance,
  type FormatterModule,
  type LoggerModule,
  type TOptions,
  type i18n,
} from 'i18next';
import type { Catalogues } from './catalogues.js';
import { slotName, type Slot, type ValueSource } from './message-template.js';
import { JSON_VALUE, KEY_PART, markSelectors } from './nested-calls.js';
import { findOtherForm, keysWithoutIntl } from './plurals.js';
import { hasIntl } from './value-formatter.js';

const MOST_INCLUDES = 100;
/** These characters mean nothing special in markup, in JSON or to i18next. */
const SAFE_IN_KEY = /^[\p{L}\p{N}_.-]*$/u;
const SLOT_TAG = /^<arg_(\d+)>$/;
/** i18next keeps these among the options. A placeholder with such a name means the caller's value. */
const INTERNAL_OPTIONS = ['lng', 'lngs', 'applyPostProcessor'];

/** Without `Intl`, i18next would log an error for every count, although the plurals are right. */
const SILENT_LOGGER: LoggerModule = {
  type: 'logger',
  log: () => undefined,
  warn: () => undefined,
  error: () => undefined,
};

/** The only values that i18next gets as options, because they choose a form of the key. */
export interface FormOptions {
  readonly count: number | undefined;
  readonly context: string | undefined;
  readonly ordinal: boolean;
}

export interface CompileRequest {
  readonly key: string;
  /** The locales to search, best first. */
  readonly locales: readonly string[];
  readonly form: FormOptions;
  /** How many values fill `%1`, `%2` and so on. */
  readonly listLength: number;
  /** Returns a value that chooses an included message. The result depends on that value. */
  readonly readSelector: (path: string) => unknown;
}

export interface CompiledMessage {
  readonly markup: string;
  readonly slots: readonly Slot[];
  /** The locale in which the message was found. */
  readonly locale: string;
  /** The keys that the message includes and that no locale has. */
  readonly missingKeys: readonly string[];
}

/** Returns whether a string is a number that would be shown in the same way, so `7` but not `007`. */
const isNumeral = (value: unknown): value is string =>
  typeof value === 'string' && Number.isFinite(+value) && String(+value) === value;

/** Collects the slots of one message while i18next works on it. */
class Compilation {
  readonly slots: Slot[] = [];
  readonly missingKeys: string[] = [];
  readonly options: Readonly<Record<string, unknown>>;
  /** The locale of the first message that was found. It stays empty if the key is missing. */
  locale = '';
  #includes = -1;
  readonly #request: CompileRequest;

  constructor(request: CompileRequest) {
    const { form, locales } = request;
    this.#request = request;
    // Without a context, i18next silently drops some messages that include themselves. `true`
    // turns that off and chooses no key, so that `countMessage` reports every loop.
    const context = form.context ?? true;
    // Without a default value, i18next would read a missing key as a message.
    this.options = { ...form, context, lngs: locales, defaultValue: '' };
  }

  /** i18next would follow a loop of `$t()` until the stack ran out. */
  countMessage(locale: string): void {
    this.locale ||= locale;
    if (++this.#includes > MOST_INCLUDES) {
      throw new Error(`It includes itself, or over ${MOST_INCLUDES} others.`);
    }
  }

  addSlot(source: ValueSource, format?: string): string {
    return `<${slotName(this.slots.push({ source, format }) - 1)}>`;
  }

  /** Notes a key that no locale has. Its tags become placeholders again, for the warning. */
  addMissingKey(key: string): void {
    const written = this.slots.reduce(
      (text, { source }, index) =>
        'path' in source ? text.split(`<${slotName(index)}>`).join(`{{${source.path}}}`) : text,
      key,
    );
    this.missingKeys.push(written);
  }

  /** Returns the text that replaces a placeholder. `option` is i18next's option with that name. */
  replacePlaceholder(name: string, option: unknown, format: string | undefined): string {
    const isCallers =
      option === undefined || option === this.options[name] || INTERNAL_OPTIONS.includes(name);
    // The option was written in a `$t(...)`. It may pass on one of the caller's values as a tag.
    const passedOn = typeof option === 'string' && this.slots[Number(SLOT_TAG.exec(option)?.[1])];
    let source: ValueSource = { constant: option };
    if (isCallers) source = { path: name };
    else if (passedOn && format) source = passedOn.source;
    else if (typeof option === 'string') return format === JSON_VALUE ? `"${option}"` : option;

    if (format !== KEY_PART && format !== JSON_VALUE)
      return this.addSlot(source, format || undefined);
    const value = 'path' in source ? this.#request.readSelector(source.path) : source.constant;
    if (typeof value === 'boolean' || Number.isFinite(value)) return String(value);
    if (format === JSON_VALUE) return isNumeral(value) ? value : `"${this.addSlot(source)}"`;
    return typeof value === 'string' && SAFE_IN_KEY.test(value) ? value : this.addSlot(source);
  }
}

/**
 * Turns a key into markup. i18next chooses the language and the form, and follows `$t(...)`. It does
 * not see the values that are shown: each placeholder becomes a tag, which is filled later. So a
 * value cannot be mistaken for syntax or for an option, and one result serves many values.
 */
export class TemplateCompiler {
  readonly #catalogues: Catalogues;
  readonly #i18next: i18n;
  #current: Compilation | undefined;

  constructor(catalogues: Catalogues) {
    this.#catalogues = catalogues;
    const lookup = {
      type: 'i18nFormat' as const,
      getResource: (locale: string, _: string, key: string) => this.#findMessage(locale, key),
      addLookupKeys: hasIntl() ? undefined : addKeysWithoutIntl,
    };
    const placeholders: FormatterModule = {
      type: 'formatter',
      init: () => undefined,
      add: () => undefined,
      addCached: () => undefined,
      format: (option: unknown, format, _, options) =>
        this.#current?.replacePlaceholder(String(options?.interpolationkey), option, format) ?? '',
    };
    this.#i18next = createInstance().use(lookup).use(placeholders);
    if (!hasIntl()) this.#i18next.use(SILENT_LOGGER);
    void this.#i18next.init({
      resources: {},
      lng: 'en',
      keySeparator: false,
      nsSeparator: false,
      interpolation: { escapeValue: false, alwaysFormat: true },
      parseMissingKeyHandler: (key, defaultValue) => {
        if (defaultValue === undefined) this.#current?.addMissingKey(key);
        return defaultValue ?? key;
      },
    });
  }

  /** Returns undefined if none of the locales has the key. */
  compile(request: CompileRequest): CompiledMessage | undefined {
    const compilation = new Compilation(request);
    const options = compilation.options as TOptions;
    this.#current = compilation;
    try {
      const markup = this.#i18next
        .t(request.key, options)
        .replace(/%([1-9]\d*)/g, (whole, digits: string) => {
          const index = Number(digits) - 1;
          return index < request.listLength ? compilation.addSlot({ path: `${index}` }) : whole;
        });
      const { slots, locale, missingKeys } = compilation;
      return locale === '' ? undefined : { markup, slots, locale, missingKeys };
    } finally {
      this.#current = undefined;
    }
  }

  #findMessage(locale: string, key: string): string | undefined {
    const messages = this.#catalogues.get(locale);
    const id = key.toLowerCase();
    const markup = messages && (messages.get(id) ?? findOtherForm(messages, id, locale));
    if (markup === undefined) return undefined;
    this.#current?.countMessage(locale);
    // i18next's types leave out the pattern with which it finds each `$t(...)`.
    const { nestingRegexp } = this.#i18next.services.interpolator as { nestingRegexp?: RegExp };
    return nestingRegexp ? markup.replace(nestingRegexp, markSelectors) : markup;
  }
}

function addKeysWithoutIntl(
  keys: string[],
  key: string,
  locale: string,
  _namespace: string,
  options: TOptions,
): void {
  keys.push(...keysWithoutIntl(key, locale, options));
}
