import { languageOf, normalizeLocale } from '@arenakit/i18n/internal';
import { parse } from 'node:path';
import { FORMATS } from './formats.js';

/** The locale of `de.yml`, `enUS.csv` or `messages_pt_BR.properties`, if its format is one that is read. */
export function localeOfFile(path: string): string | undefined {
  const { name, ext } = parse(path);
  const code = name.replace(/^(messages?|lang|language|locale|strings)([-_.]|$)/i, '');
  const locale = FORMATS.has(ext.toLowerCase()) ? normalizeLocale(code) : undefined;
  if (locale === undefined) return undefined;
  const language = languageOf(locale);
  if (!new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(language))
    return undefined;
  // With nothing to mark its region, `enus` is a locale, but `game` is not Irish in Montenegro.
  const unmarked = /^[A-Za-z][a-z]{3,4}$/.test(code);
  return !unmarked || locale === `${language}-${new Intl.Locale(language).maximize().region}`
    ? locale
    : undefined;
}
