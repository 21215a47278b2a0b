import { createInstance, type FormatterModule } from 'i18next';
import type { Catalogues } from './catalogues.js';
import { isFormat } from './numbers.js';

/** A message from the first of these locales that has it, with its includes and a tag for each value. */
export type Interpolator = (
  key: string,
  locales: readonly string[],
  tags: Readonly<Record<string, string>>,
) => string;

/** In place of i18next's own formats, which need Intl: `{{n, number}}` becomes `<arg_0:number>`. */
const FORMATS_AS_ARGUMENTS: FormatterModule = {
  type: 'formatter',
  init: () => undefined,
  add: () => undefined,
  addCached: () => undefined,
  format: (tag: string | undefined, format = '') =>
    (isFormat(format) ? tag?.replace('>', `:${format}>`) : tag) as string,
};

export function createInterpolator(catalogues: Catalogues): Interpolator {
  const resources = Array.from(catalogues, ([locale, messages]) => {
    return [locale, { translation: Object.fromEntries(messages) }] as const;
  });
  const i18next = createInstance().use(FORMATS_AS_ARGUMENTS);
  void i18next.init({
    resources: Object.fromEntries(resources),
    lng: 'en',
    initAsync: false,
    keySeparator: false,
    nsSeparator: false,
    interpolation: { escapeValue: false },
  });
  // In two steps, because i18next takes `replace` for an include's options, and so forgets the locales.
  return (key, lngs, tags) =>
    i18next.services.interpolator.interpolate(i18next.t(key, { lngs }), tags, 'en', {});
}
