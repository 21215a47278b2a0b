import type { Problem } from '../reading/report.js';
import { SETTING_ENTRIES, type GivenSettings } from './settings.js';

const SECRET_KEYS = SETTING_ENTRIES.filter(([, { secret }]) => secret).map(([key]) => key);

/** Matches a URL, or a key that may be a secret one with a spelling mistake. */
const LOOKS_SECRET = new RegExp(`://|secret|token|passw|${SECRET_KEYS.join('|')}`, 'i');

/** These messages name only a key. */
const SAFE_MESSAGE = /^There is no key "[a-z_-]+"\.|^\w+: This is set on line \d+ too/i;

const NOT_SHOWN =
  "This line cannot be read. It may have a secret, so it is not shown. Write it as key: 'value', with a space after the colon and with the quotes.";

/** Returns a line and the indented lines that belong to the same key, without comments. */
function entryAround(lines: readonly string[], index: number): string {
  const beginsEntry = (line: string): boolean => /^[^\s#-]/.test(line);
  let start = index;
  while (start > 0 && !beginsEntry(lines[start] ?? '')) start--;
  const next = lines.findIndex((line, at) => at > index && beginsEntry(line));
  const entry = lines.slice(start, next === -1 ? undefined : next);
  return entry.filter((line) => !/^\s*#/.test(line)).join('\n');
}

/** Returns the problem's message, or a general one if that message could quote a secret. */
export function messageWithoutSecrets({ line, message }: Problem, text: string): string {
  if (line === undefined || SAFE_MESSAGE.test(message)) return message;
  const quoted = /".*/.exec(message)?.[0] ?? '';
  const entry = entryAround(text.split('\n'), line - 1);
  return LOOKS_SECRET.test(entry) || LOOKS_SECRET.test(quoted) ? NOT_SHOWN : message;
}

/** Returns the values of the secret settings, so that a log can hide them. */
export function secretsIn(settings: GivenSettings): string[] {
  return Object.entries(settings).flatMap(([key, value]) =>
    SECRET_KEYS.includes(key) && typeof value === 'string' ? [value] : [],
  );
}

/** Returns settings that can be printed. */
export function withSecretsHidden(settings: GivenSettings): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(settings).map(([key, value]) => [
      key,
      SECRET_KEYS.includes(key) ? '(hidden)' : value,
    ]),
  );
}
