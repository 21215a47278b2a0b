import { languageOf } from './locale-code.js';

/** The units of days, hours, minutes and seconds. These short forms need no plural. */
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

/** Returns text such as `1 h 5 min`, rounded to the second. Units that are zero are left out. */
export function formatDuration(seconds: number, locale: string): string {
  if (!Number.isFinite(seconds)) return String(seconds);
  const language = languageOf(locale);
  const units = (UNITS[language] ?? SYMBOLS).split('|');
  const total = Math.round(Math.abs(seconds));
  const parts = [total / 86_400, (total / 3600) % 24, (total / 60) % 60, total % 60]
    .map(Math.floor)
    .flatMap((count, i) => (count > 0 || (total === 0 && i === 3) ? [`${count}${units[i]}`] : []));
  return (
    (seconds < 0 && total > 0 ? '-' : '') + parts.join(['ja', 'zh'].includes(language) ? '' : ' ')
  );
}
