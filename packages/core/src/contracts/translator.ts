import type { Text } from '@arenakit/text';

export type Value = string | number | boolean | Text;

/**
 * The values for a message. Named values fill `{{name}}`, and a list fills `%1`, `%2` and so on. A
 * string is never read as markup.
 */
export type Values = Readonly<Record<string, Value>> | readonly Value[];

/** Turns a key and values into text for a locale. The `i18n` feature provides one. */
export interface Translator {
  /** If a plugin passes dates, lists or nested objects among the values, they arrive unchanged. */
  translate(key: string, values: Values | undefined, locale: string): Text;
}
