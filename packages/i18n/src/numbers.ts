import { languageOf } from './locale-code.js';

/** CLDR's separators of groups and of decimals. Its no-break spaces are plain ones here. */
const SEPARATORS: readonly (readonly [group: string, decimal: string, locales: string])[] = [
  [',', '.', 'es-MX es-US es-419'],
  ['’', '.', 'de-CH'],
  ['.', ',', 'az bs ca da de el es eu gl hr id is it mk nl pt ro sl sr tr vi'],
  [' ', ',', 'af be bg cs de-AT eo et fi fr hu hy ka kk lt lv nb nn no pl pt-PT ru sk sq sv uk'],
];
/** These leave a number of four digits ungrouped. */
const GROUP_LATE = 'be bg es es-ES et hu hy it ka lv pl pt-PT sl sq';
/** These group in twos above the thousands. */
const INDIAN = 'en-IN hi ta';

/** What follows a number of days, hours, minutes and seconds. Short forms need no plural. */
const UNITS: Readonly<Record<string, string>> = {
  ar: ' ي| س| د| ث',
  de: ' Tg.| Std.| Min.| Sek.',
  fr: ' j| h| min| s',
  it: ' g| h| min| s',
  ja: '日|時間|分|秒',
  ko: '일|시간|분|초',
  nl: ' d| uur| min| s',
  pl: ' d.| godz.| min| s',
  ru: ' дн.| ч| мин| с',
  tr: ' gün| sa.| dk.| sn.',
  uk: ' дн.| год| хв| с',
  zh: '天|小时|分钟|秒',
};
const SYMBOLS = ' d| h| min| s';

const lists = (locales: string, locale: string): boolean => locales.split(' ').includes(locale);

/** With exactly `decimals` places, or else with as many as it needs, up to three. */
export function formatNumber(value: number, locale: string, decimals?: number): string {
  if (!(Math.abs(value) < 1e21)) return String(value);
  const known = [locale, languageOf(locale)].find((code) =>
    SEPARATORS.some(([, , locales]) => lists(locales, code)),
  );
  const [group, decimal] = SEPARATORS.find(([, , all]) => lists(all, known ?? '')) ?? [',', '.'];
  const fixed = Math.abs(value).toFixed(decimals ?? 3);
  const [whole = '', places = ''] = fixed.split('.');
  const fraction = decimals === undefined ? places.replace(/0+$/, '') : places;
  const indian = lists(INDIAN, locale) || lists(INDIAN, languageOf(locale));
  const gaps = indian ? /\B(?=(\d\d)*\d{3}$)/g : /\B(?=(\d{3})+$)/g;
  const late = whole.length === 4 && lists(GROUP_LATE, known ?? '');
  const sign = value < 0 && Number(fixed) > 0 ? '-' : '';
  return sign + (late ? whole : whole.replace(gaps, group)) + (fraction && decimal + fraction);
}

/** `1 h 5 min`, to the second. Units that are zero are left out. */
export function formatDuration(seconds: number, locale: string): string {
  if (!Number.isFinite(seconds)) return String(seconds);
  const language = languageOf(locale);
  const units = (UNITS[language] ?? SYMBOLS).split('|');
  const total = Math.round(Math.abs(seconds));
  const parts = [total / 86_400, (total / 3600) % 24, (total / 60) % 60, total % 60]
    .map(Math.floor)
    .flatMap((count, i) => (count > 0 || (total === 0 && i === 3) ? [`${count}${units[i]}`] : []));
  return (seconds < 0 && total > 0 ? '-' : '') + parts.join(lists('ja zh', language) ? '' : ' ');
}

/** A placeholder's value as its format asks: `number`, `number(2)` or `duration`. */
export function formatAs(format: string, value: number, locale: string): string {
  if (format === 'duration') return formatDuration(value, locale);
  const decimals = /\d/.exec(format)?.[0];
  return formatNumber(value, locale, decimals === undefined ? undefined : Number(decimals));
}

export const isFormat = (format: string): boolean => /^(duration|number(\(\d\))?)$/.test(format);
