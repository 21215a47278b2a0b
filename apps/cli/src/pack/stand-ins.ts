import type { Plugin } from '@arenakit/core';
import { flattenLocales, isPlain, languageOf, normalizeLocale } from '@arenakit/i18n/internal';
import * as cardinals from 'make-plural/cardinals';
import { deflated, messagesFor } from './messages.js';

/** The source of modules that take the place of others, by the name that imports those. */
export type StandIns = ReadonlyMap<string, string>;

/** Its own version and its SDK range passed when it was tried, and it meets no other plugin. */
const NO_DEPENDENCIES = `export const dependencyRules = () => ({
  plan: (plugins) => plugins.map((plugin) => ({ plugin })),
  admit() {},
  needs: () => false,
});`;

/** Parts that only a plugin calls on, which it cannot do without writing one of their words. */
const ON_REQUEST = [
  {
    words: ['plugins', 'defaultFeatures'],
    module: './cooperation.js',
    without: 'export const cooperation = () => () => {};',
  },
  {
    words: ['update'],
    module: 'immer',
    without: `export * from 'immer'; export const enableMapSet = () => {};`,
  },
  {
    words: ['gradient', 'rainbow', 'transition'],
    module: './blends.js',
    without:
      'const text = () => {}; export { text as gradient, text as rainbow, text as transition };',
  },
];

/** What is known once the plugin has been bundled. */
export interface Draft {
  readonly script: string;
  /** Every word in the plugin's own files and messages. */
  readonly words: ReadonlySet<string>;
}

/**
 * An add-on holds one plugin and reads no files, so what it will need of the larger parts is known when
 * it is packed.
 */
export function standInsFor(plugin: Plugin, draft?: Draft): StandIns {
  const own = flattenLocales(plugin.locales ?? {}, plugin.name);
  const usual = normalizeLocale(plugin.config?.defaultLocale ?? 'en') ?? 'en';
  const languages = new Set(['en', usual, ...own.keys()].map(languageOf));
  const plurals = Object.keys(cardinals).filter((code) => languages.has(code.replace(/_.*/, '')));

  const standIns = new Map([
    ['./sdk-locales.js', deflated('SDK_LOCALES', messagesFor(languages, draft?.script ?? ''))],
    ['make-plural/cardinals', `export { ${plurals.join()} } from 'make-plural/cardinals';`],
    ['./dependencies/rules.js', NO_DEPENDENCIES],
  ]);
  if ([...own.values()].every((messages) => [...messages.values()].every(isPlain))) {
    standIns.set('./interpolation.js', `export * from './plain-interpolation.js';`);
  }
  // The names of tags may be in any case.
  const written = new Set(Array.from(draft?.words ?? [], (word) => word.toLowerCase()));
  for (const { words, module, without } of draft ? ON_REQUEST : []) {
    if (!words.some((word) => written.has(word.toLowerCase()))) standIns.set(module, without);
  }
  return standIns;
}
