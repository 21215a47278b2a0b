import * as cardinals from 'make-plural/cardinals';
import { languageOf } from './locale-code.js';

// From make-plural, because i18next's own choice needs Intl, and is silently wrong without it.
const RULES: ReadonlyMap<string, (count: number) => string> = new Map(Object.entries(cardinals));

/** The keys that may hold a message for this count, best first. */
export function pluralKeys(key: string, count: number, locale: string): string[] {
  const rule = RULES.get(locale.replace('-', '_')) ?? RULES.get(languageOf(locale));
  const forms = [...(count === 0 ? ['zero'] : []), rule?.(Math.abs(count)) ?? 'other', 'other'];
  return [...forms.map((form) => `${key}_${form}`), key];
}

/** A key without its plural form. */
export const stemOf = (key: string): string => key.replace(/_(zero|one|two|few|many|other)$/, '');
