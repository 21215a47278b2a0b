import { arg } from '@arenakit/commands';

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const LONGEST = 1000 * 365 * DAY;

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(m|mins?|minutes?)$/, MINUTE],
  [/^(h|hours?)$/, 60 * MINUTE],
  [/^(d|days?)$/, DAY],
  [/^(w|weeks?)$/, 7 * DAY],
  [/^(mo|months?)$/, 30 * DAY],
  [/^(y|years?)$/, 365 * DAY],
];

/** Returns the milliseconds in a text such as `30m` or `1d12h`, or else undefined. */
function parseDuration(text: string): number | undefined {
  if (!/^(\d+(\.\d+)?[a-z]+)+$/.test(text)) return undefined;
  let total = 0;
  for (const [, amount, unit = ''] of text.matchAll(/([\d.]+)([a-z]+)/g)) {
    total += Number(amount) * (UNITS.find(([names]) => names.test(unit))?.[1] ?? NaN);
  }
  return total <= LONGEST ? Math.round(total) : undefined;
}

/** A length of time, in milliseconds. */
export const duration = arg.custom({
  parse: (text, { refuse }) =>
    parseDuration(text.toLowerCase()) || refuse('arenakit.access.bad-duration', { text }),
  suggest: () => ['1h', '1d', '7d', '30d'],
});

/** Returns a text such as `2027-01-31 18:00 UTC`, which reads the same in every language. */
export function formatTime(time: number): string {
  const rounded = Math.ceil(time / MINUTE) * MINUTE;
  return new Date(rounded).toISOString().replace(/T(\d+:\d+).*/, ' $1 UTC');
}
