import type { Plugin } from '@arenakit/core';
import { flattenLocales, isPlain, languageOf, normalizeLocale } from '@arenakit/i18n/internal';
import * as cardinals from 'make-plural/cardinals';
import { fileURLToPath } from 'node:url';
import { messagesFor, packed } from './messages.js';

/** The source of modules that take the place of others, by the name that imports those. */
export type StandIns = ReadonlyMap<string, string>;

/** Its own version and its SDK range passed when it was tried, and it meets no other plugin. */
const NO_DEPENDENCIES = `export const dependencyRules = () => ({
  plan: (plugins) => plugins.map((plugin) => ({ plugin })),
  admit() {},
  needs: () => false,
});`;

/** A file beside this one, as a module names it. */
const beside = (file: string): string =>
  JSON.stringify(fileURLToPath(new URL(file, import.meta.url)));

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
    without: `export * from ${beside('plain-drafts.js')};`,
  },
];

/** What is known once a plugin that spells every name has been bundled. */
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

  const messages = `import { unpack } from ${beside('unpack.js')};
    export const SDK_LOCALES = unpack(${JSON.stringify(packed(messagesFor(languages, draft?.script)))});`;

  const standIns = new Map([
    ['./sdk-locales.js', messages],
    ['make-plural/cardinals', `export { ${plurals.join()} } from 'make-plural/cardinals';`],
    ['./dependencies/rules.js', NO_DEPENDENCIES],
  ]);
  if ([...own.values()].every((messages) => [...messages.values()].every(isPlain))) {
    standIns.set('./interpolation.js', `export * from './plain-interpolation.js';`);
  }
  for (const { words, module, without } of ON_REQUEST) {
    if (draft && !words.some((word) => draft.words.has(word))) standIns.set(module, without);
  }
  return standIns;
}
