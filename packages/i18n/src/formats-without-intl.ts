// Simple replacements for i18next's formats, for a host that has no `Intl`, such as Bedrock.
import { languageOf } from './locale-code.js';

/** The separators of groups and of decimals, as in CLDR, but with plain spaces for no-break ones. */
const SEPARATORS: readonly (readonly [group: string, decimal: string, locales: string])[] = [
  [',', '.', 'es-MX es-US es-419'],
  ['’', '.', 'de-CH'],
  ['.', ',', 'az bs ca da de el es eu gl hr id is it mk nl pt ro sl sr tr vi'],
  [' ', ',', 'af be bg cs de-AT eo et fi fr hu hy ka kk lt lv nb nn no pl pt-PT ru sk sq sv uk'],
];
/** These locales leave a number of four digits ungrouped. */
const GROUP_LATE = 'be bg es es-ES et hu hy it ka lv pl pt-PT sl sq';
/** These locales group digits in twos above the thousands. */
const INDIAN = 'en-IN hi ta';

const isListed = (locales: string, locale: string): boolean => locales.split(' ').includes(locale);

/** Shows exactly `decimals` decimals. The default is as many as the number needs, up to three. */
export function formatNumberWithoutIntl(value: number, locale: string, decimals?: number): string {
  if (!(Math.abs(value) < 1e21)) return String(value);
  const known = [locale, languageOf(locale)].find((code) =>
    SEPARATORS.some(([, , locales]) => isListed(locales, code)),
  );
  const [group, decimal] = SEPARATORS.find(([, , all]) => isListed(all, known ?? '')) ?? [',', '.'];
  const fixed = Math.abs(value).toFixed(decimals ?? 3);
  const [whole = '', places = ''] = fixed.split('.');
  const fraction = decimals === undefined ? places.replace(/0+$/, '') : places;
  const indian = isListed(INDIAN, locale) || isListed(INDIAN, languageOf(locale));
  const gaps = indian ? /\B(?=(\d\d)*\d{3}$)/g : /\B(?=(\d{3})+$)/g;
  const late = whole.length === 4 && isListed(GROUP_LATE, known ?? '');
  const sign = value < 0 && Number(fixed) > 0 ? '-' : '';
  return sign + (late ? whole : whole.replace(gaps, group)) + (fraction && decimal + fraction);
}

/** The options that the replacements understand. A message writes them in brackets. */
interface Options {
  readonly currency?: string;
  readonly minimumFractionDigits?: number;
  readonly maximumFractionDigits?: number;
  readonly range?: string;
  readonly style?: string;
  readonly type?: string;
}

type Format = (value: never, locale: string, options: Options) => string;

function formatAmount(value: number, locale: string, options: Options): string {
  const { currency, style } = options;
  const decimals = options.maximumFractionDigits ?? options.minimumFractionDigits;
  if (currency) return `${formatNumberWithoutIntl(value, locale, decimals ?? 2)} ${currency}`;
  if (style === 'percent') return `${formatNumberWithoutIntl(value * 100, locale, decimals ?? 0)}%`;
  return formatNumberWithoutIntl(value, locale, decimals);
}

export const FORMATS_WITHOUT_INTL: Readonly<Record<string, Format>> = {
  number: formatAmount,
  currency: formatAmount,
  datetime: (date: Date | number) => new Date(date).toISOString().replace(/T(.{5}).*/, ' $1 UTC'),
  relativetime: (amount: number, locale, { range = 'day' }) =>
    `${amount > 0 ? '+' : ''}${formatNumberWithoutIntl(amount, locale)} ${range}`,
  list: (items: readonly string[], _, { type }) =>
    items.join(type === 'disjunction' ? ' / ' : ', '),
};
