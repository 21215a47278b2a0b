import { messageOf } from '@arenakit/base';
import type { Json, Locales } from '@arenakit/core';
import { parse } from '@arenakit/text';
import type { Site } from '../reading/site.js';
import { foreignPlaceholdersIn, placeholderAdvice } from './foreign-placeholders.js';
import { placeholdersIn } from './message.js';
import { isSection, Param } from './param.js';
import { text } from './scalars.js';

/** Markup by language, and then by key. */
export type Messages = Readonly<Record<string, Readonly<Record<string, string>>>>;

/** The language code for messages that the file does not put under a language. */
const DEFAULT = 'default';
const LANGUAGE = /^([a-z]{2,3}([-_]?[A-Z]{2}|[-_]\w{2,8})?|default)$/;
const DEEPEST = 16;

function flatten(data: Json, site: Site, keys: readonly string[]): [string, string][] {
  if (isSection(data) && keys.length < DEEPEST) {
    return Object.entries(data).flatMap(([key, inner]) =>
      flatten(inner ?? null, site.at(key), [...keys, key]),
    );
  }
  const markup = text().read(data, site);
  for (const { written, name } of foreignPlaceholdersIn(markup ?? '')) {
    site.warn(
      placeholderAdvice(written, /^\d/.test(name) ? 'a name, such as {{player}}' : `{{${name}}}`),
    );
  }
  try {
    parse(markup ?? '');
  } catch (error) {
    site.error(messageOf(error));
  }
  return markup === undefined ? [] : [[keys.join('.').toLowerCase(), markup]];
}

/**
 * The `messages` section of a file, which `param.message` refers to. The messages are listed by
 * key, or by language and then by key.
 */
export function messages(): Param<Messages> {
  return new Param<Messages>({
    expects: 'a section of messages',
    schema: { type: 'object', additionalProperties: { type: ['string', 'number', 'object'] } },
    read(data, site) {
      if (!isSection(data)) return site.expected('a section of messages', data);
      const entries = Object.entries(data);
      const translated = entries.every(([key, inner]) => LANGUAGE.test(key) && isSection(inner));
      const byLocale = translated
        ? entries.map(([code, inner]) => [code, flatten(inner ?? {}, site.at(code), [])] as const)
        : [[DEFAULT, flatten(data, site, [])] as const];
      const named = new Map<string, string[]>();
      for (const [key, markup] of byLocale.flatMap(([, pairs]) => pairs)) {
        named.set(key, [...new Set([...(named.get(key) ?? []), ...placeholdersIn(markup)])]);
      }
      site.file.names.set('message', named);
      return Object.fromEntries(byLocale.map(([code, all]) => [code, Object.fromEntries(all)]));
    },
  })
    .default({})
    .describe('By key, or by language and then by key.');
}

/**
 * Converts a file's messages to the locales of a plugin. If no default locale is chosen, the
 * default is English, or the file's first language if the file has no English.
 */
export function localesOf(
  all: Messages,
  chosen?: string,
): { locales: Locales; defaultLocale: string } {
  const { [DEFAULT]: plain, ...named } = all;
  const defaultLocale = chosen ?? (plain || named.en ? 'en' : (Object.keys(named)[0] ?? 'en'));
  const locales = plain
    ? { ...named, [defaultLocale]: { ...plain, ...named[defaultLocale] } }
    : named;
  return { locales, defaultLocale };
}
