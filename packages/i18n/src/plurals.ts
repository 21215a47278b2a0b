import type { TOptions } from 'i18next';
import * as cardinals from 'make-plural/cardinals';
import * as ordinals from 'make-plural/ordinals';
import { languageOf } from './locale-code.js';

type PluralRules = ReadonlyMap<string, (count: number) => string>;

const CARDINAL_RULES: PluralRules = new Map(Object.entries(cardinals));
const ORDINAL_RULES: PluralRules = new Map(Object.entries(ordinals));
const FORM_SUFFIX = /(_ordinal)?_(zero|one|two|few|many|other)$/;

/** Returns the form that a count takes, such as `one` or `few`. This works without `Intl`. */
export function pluralForm(count: number, locale: string, { ordinal = false } = {}): string {
  const rules = ordinal ? ORDINAL_RULES : CARDINAL_RULES;
  const rule = rules.get(locale.replace('-', '_')) ?? rules.get(languageOf(locale));
  // A negative count takes the same form as the positive one, but make-plural does not know that.
  return rule?.(Math.abs(count)) ?? 'other';
}

/** Returns a key without its plural or ordinal form. */
export const stemOf = (key: string): string => key.replace(FORM_SUFFIX, '');

/**
 * Returns the keys that i18next adds to its search for a count and a context. The best key is last.
 * This is only used where `Intl` is missing, because i18next then gives every language the plurals
 * of English.
 */
export function keysWithoutIntl(key: string, locale: string, options: TOptions): string[] {
  const { count, ordinal } = options;
  const suffixes = [''];
  if (typeof count === 'number') {
    const form = pluralForm(count, locale, { ordinal });
    suffixes.push(`_${form}`);
    if (ordinal) suffixes.push(`_ordinal_${form}`);
    else if (count === 0) suffixes.push('_zero');
  }
  const context: unknown = options.context;
  const hasContext = typeof context === 'number' || (typeof context === 'string' && context !== '');
  const stems = hasContext ? [key, `${key}_${context}`] : [key];
  return stems.flatMap((stem) => suffixes.map((suffix) => stem + suffix));
}

/**
 * Returns the `_other` form of a key whose own form is missing. Without this, a French message with
 * only `_one` and `_other` would be shown in another language when the count is a million.
 */
export function findOtherForm(
  messages: ReadonlyMap<string, string>,
  key: string,
  locale: string,
): string | undefined {
  const [suffix, ordinal = '', form] = FORM_SUFFIX.exec(key) ?? [];
  if (!suffix) return undefined;
  // i18next tries `_zero` in every language, before the form that 0 really takes.
  if (form === 'zero' && pluralForm(0, locale, { ordinal: ordinal !== '' }) !== 'zero') {
    return undefined;
  }
  // The key without a form is i18next's next choice, so it wins if it exists.
  const stem = stemOf(key);
  return messages.has(stem) ? undefined : messages.get(`${stem}${ordinal}_other`);
}
