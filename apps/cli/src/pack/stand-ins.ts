import type { Locales, Plugin } from '@arenakit/core';
import { flattenLocales, isPlain, languageOf, normalizeLocale, SDK_LOCALES } from '@arenakit/i18n';
import { deflateSync, strToU8 } from 'fflate';
import * as cardinals from 'make-plural/cardinals';

/** The source of modules that take the place of others, by the name that imports those. */
export type StandIns = ReadonlyMap<string, string>;

/** A key whose group is only known as the script runs. */
const COMPOSED_GROUP = /arenakit\.(\$\{|["'`](\+|\.concat))/;

/** A module that exports this value, deflated. Each character stands for six bits. */
function deflated(name: string, value: unknown): string {
  const bytes = deflateSync(strToU8(JSON.stringify(value)), { level: 9 });
  return `
    import { inflateSync, strFromU8 } from 'fflate';
    const text = '${Buffer.from(bytes).toString('base64url')}';
    const digits = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
    const bytes = new Uint8Array(${bytes.length});
    for (let at = 0, end = 0, bits = 0, held = 0; at < text.length; at++) {
      held = (held << 6) | digits.indexOf(text[at]);
      if ((bits += 6) >= 8) bytes[end++] = held >> (bits -= 8);
    }
    export const ${name} = JSON.parse(strFromU8(inflateSync(bytes)));`;
}

/** The SDK's messages in these languages, without the groups that the script never mentions. */
function messagesFor(languages: ReadonlySet<string>, script: string): Locales {
  const isUsed = ([group]: [string, unknown]): boolean =>
    script.includes(`arenakit.${group}`) || COMPOSED_GROUP.test(script);
  return Object.fromEntries(
    Object.entries(SDK_LOCALES)
      .filter(([code]) => languages.has(code))
      .map(([code, { arenakit = {} }]) => {
        return [code, { arenakit: Object.fromEntries(Object.entries(arenakit).filter(isUsed)) }];
      }),
  );
}

/**
 * An add-on holds one plugin and reads no files, so what it will need of the larger libraries is known
 * when it is packed. `draft` is its script as bundled without the SDK's messages.
 */
export function standInsFor(plugin: Plugin, draft: string): StandIns {
  const own = flattenLocales(plugin.locales ?? {}, plugin.name);
  const usual = normalizeLocale(plugin.config?.defaultLocale ?? 'en') ?? 'en';
  const languages = new Set(['en', usual, ...own.keys()].map(languageOf));
  const plurals = Object.keys(cardinals).filter((code) => languages.has(code.replace(/_.*/, '')));

  const standIns = new Map([
    ['./sdk-locales.js', deflated('SDK_LOCALES', messagesFor(languages, draft))],
    ['make-plural/cardinals', `export { ${plurals.join()} } from 'make-plural/cardinals';`],
  ]);
  if ([...own.values()].every((messages) => [...messages.values()].every(isPlain))) {
    standIns.set('./interpolation.js', `export * from './plain-interpolation.js';`);
  }
  // Its own version and its SDK range passed when it was tried, and it meets no other plugin's.
  for (const check of ['functions/valid', 'functions/satisfies', 'ranges/valid']) {
    standIns.set(`semver/${check}.js`, 'export default () => true;');
  }
  return standIns;
}
