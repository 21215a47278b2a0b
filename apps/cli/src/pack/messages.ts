import type { Locales } from '@arenakit/core';
import { SDK_LOCALES } from '@arenakit/i18n/internal';
import { deflateSync, strToU8 } from 'fflate';

/** A key, or the start of one whose end is only known as the script runs. */
const KEY = /arenakit\.([\w.-]+|(?=\$\{|["'`](\+|\.concat)))/g;

/** The SDK's messages in these languages, without those that a script cannot ask for. */
export function messagesFor(languages: ReadonlySet<string>, script?: string): Locales {
  const all = Object.entries(SDK_LOCALES).filter(([code]) => languages.has(code));
  if (script === undefined) return Object.fromEntries(all);
  // One message can quote another.
  const starts = [...new Set(`${script} ${JSON.stringify(all)}`.match(KEY))];
  function used(messages: object, prefix: string): object {
    const entries = Object.entries(messages).flatMap(([name, value]: [string, string | object]) => {
      const key = prefix + name;
      if (starts.some((start) => key.startsWith(start))) return [[name, value]];
      const isOnTheWay = starts.some((start) => start.startsWith(`${key}.`));
      return isOnTheWay && typeof value === 'object' ? [[name, used(value, `${key}.`)]] : [];
    });
    return Object.fromEntries(entries) as object;
  }
  return Object.fromEntries(all.map(([code, messages]) => [code, used(messages, '')])) as Locales;
}

/** Five characters from `#` on for each four bytes, the least significant first. */
function base85(bytes: Uint8Array): string {
  const words = new Uint32Array(Math.ceil(bytes.length / 4));
  new Uint8Array(words.buffer).set(bytes);
  const digitsOf = (word: number): number[] =>
    [0, 1, 2, 3, 4].map((place) => 35 + (Math.floor(word / 85 ** place) % 85));
  return Array.from(words, (word) => String.fromCharCode(...digitsOf(word))).join('');
}

/** As short text, for `unpack`. */
export function packed(value: unknown): string {
  return base85(deflateSync(strToU8(JSON.stringify(value)), { level: 9 }));
}
