/** Returns `pt-BR` for `ptBR`, `pt_br` or `PT-br`. Returns undefined if the code is not a locale. */
export function normalizeLocale(code: string): string | undefined {
  const spelled = code
    .trim()
    .replace(/^([a-z]{2})([a-z]{2})$|^([a-z]{3})([a-z]{2})$/i, '$1$3-$2$4');
  if (!/^[a-z]{2,3}([-_][a-z0-9]{2,8}){0,2}$/i.test(spelled)) return undefined;
  const [language = '', ...rest] = spelled.split(/[-_]/);
  return [language.toLowerCase(), ...rest.map((part) => part.toUpperCase())].join('-');
}

export const languageOf = (locale: string): string => locale.split('-')[0] ?? locale;

/** Returns the available locales that fit: the locale itself, its language, then other regions. */
export function relatedLocales(code: string, available: readonly string[]): string[] {
  const locale = normalizeLocale(code);
  if (locale === undefined) return [];
  const language = languageOf(locale);
  const rank = (other: string): number => (other === locale ? 0 : other === language ? 1 : 2);
  return available
    .filter((other) => languageOf(other) === language)
    .sort((a, b) => rank(a) - rank(b));
}

const MAIN_REGIONS = 'cs-CZ da-DK el-GR en-US he-IL ja-JP ko-KR sv-SE uk-UA vi-VN zh-CN'.split(' ');

/** Whether the locale has its language's default region, as `de-DE` and `en-US` have. */
export function isMainRegion(locale: string): boolean {
  const language = languageOf(locale);
  return locale === `${language}-${language.toUpperCase()}` || MAIN_REGIONS.includes(locale);
}
