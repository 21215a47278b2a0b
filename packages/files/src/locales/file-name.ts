import { languageOf, normalizeLocale } from '@arenakit/i18n/internal';
import { parse } from 'node:path';
import { FORMATS } from './formats.js';

/**
 * Returns the locale of a file such as `de.yml`, `enUS.csv` or `messages_pt_BR.properties`. Returns
 * undefined if the name is not a locale, or if the format is not supported.
 */
export function localeOfFile(path: string): string | undefined {
  const { name, ext } = parse(path);
  return FORMATS.has(ext.toLowerCase()) ? localeOfName(name) : undefined;
}

/** Returns the locale of a folder's name, or of a file's name without its extension. */
export function localeOfName(name: string): string | undefined {
  const code = name.replace(/^(messages?|lang|language|locale|strings|help)([-_.]|$)/i, '');
  const locale = normalizeLocale(code);
  if (locale === undefined) return undefined;
  const language = languageOf(locale);
  if (!new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(language))
    return undefined;
  // If nothing marks the region, only the language's default region counts. So `enus` is a locale,
  // but `game` is not read as Irish (ga) in Montenegro (ME).
  const unmarked = /^[A-Za-z][a-z]{3,4}$/.test(code);
  return !unmarked || locale === `${language}-${new Intl.Locale(language).maximize().region}`
    ? locale
    : undefined;
}
