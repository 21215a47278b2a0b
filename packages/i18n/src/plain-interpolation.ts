// `arenakit pack` puts this in the place of interpolation.ts if every message is plain, to save space.
import type { Catalogues } from './catalogues.js';
import type { Interpolator } from './interpolation.js';
import { isFormat } from './numbers.js';

const PLAIN = /\{\{(\w+)(?:, ?(\w+(?:\(\d+\))?))?\}\}|\$t\(([\w.-]+)\)/g;

/** Whether it uses no more of i18next than `{{name}}`, `{{name, format}}` and `$t(key)`. */
export function isPlain(markup: string): boolean {
  return !/\{\{|\$t\(/.test(markup.replace(PLAIN, '{ '));
}

/** For plain messages, it gives what i18next would. */
export function createInterpolator(catalogues: Catalogues): Interpolator {
  return function interpolate(key, locales, tags): string {
    const holder = locales.find((locale) => catalogues.get(locale)?.has(key)) ?? '';
    const markup = catalogues.get(holder)?.get(key) ?? key;
    return markup.replace(PLAIN, (whole, name?: string, format?: string, included?: string) => {
      if (name === undefined) return interpolate(included ?? '', locales, tags);
      const tag = Object.hasOwn(tags, name) ? tags[name] : undefined;
      return (format && isFormat(format) ? tag?.replace('>', `:${format}>`) : tag) ?? whole;
    });
  };
}
