import { languageOf, normalizeLocale } from '@arenakit/i18n/internal';
import { parse } from 'node:path';
import { FORMATS } from './formats.js';

const PREFIX = /^(messages?|msg|lang|language|locale|strings|translations?|help)([-_.]|$)/i;

/** Bukkit plugins often name a file after a country, or write a locale without a separator. */
const COMMON_SPELLINGS = new Map(
  Object.entries({
    cn: 'zh-CN',
    cz: 'cs',
    dk: 'da',
    gr: 'el',
    jp: 'ja',
    rs: 'sr',
    ua: 'uk',
    vn: 'vi',
    engb: 'en-GB',
    esmx: 'es-MX',
    ptpt: 'pt-PT',
    zhhk: 'zh-HK',
    zhmc: 'zh-MO',
    zhtw: 'zh-TW',
  }),
);

/** Each of these is the code of one language, and also of a country that speaks another. */
const LANGUAGES_OF_COUNTRIES = new Map(
  Object.entries({ br: 'pt-BR', ee: 'et', kr: 'ko', se: 'sv', si: 'sl', tw: 'zh-TW' }),
);

const englishNameOf = (locale: string): string | undefined =>
  new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(locale);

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
  const written = name.replace(PREFIX, '');
  const code = COMMON_SPELLINGS.get(written.toLowerCase()) ?? written;
  const locale = normalizeLocale(code);
  if (locale === undefined) return undefined;
  const language = languageOf(locale);
  if (!englishNameOf(language)) return undefined;
  // If nothing marks the region, only the language's default region counts. So `enus` is a locale,
  // but `game` is not read as Irish (ga) in Montenegro (ME).
  const unmarked = /^[A-Za-z][a-z]{3,4}$/.test(code);
  return !unmarked || locale === `${language}-${new Intl.Locale(language).maximize().region}`
    ? locale
    : undefined;
}

/** Returns a warning for a locale such as `br`, which is Breton but is often meant as Brazil. */
export function countryCodeAdvice(locale: string): string | undefined {
  const likely = LANGUAGES_OF_COUNTRIES.get(locale);
  if (likely === undefined) return undefined;
  const language = englishNameOf(locale);
  const withRegion = `${locale}-${new Intl.Locale(locale).maximize().region}`;
  return (
    `This is read as ${language}. If it is ${englishNameOf(likely)}, name it ${likely}. ` +
    `If it is ${language}, name it ${withRegion}.`
  );
}
