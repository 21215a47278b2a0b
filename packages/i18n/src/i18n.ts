import type { Feature, Minigame, Player } from '@arenakit/core';
import { flattenLocales, mergeCatalogues, type Catalogues } from './catalogues.js';
import { formatDuration } from './duration.js';
import { LanguageChoices } from './language-choices.js';
import { languageCommand } from './language-command.js';
import { normalizeLocale } from './locale-code.js';
import { SDK_LOCALES } from './sdk-locales.js';
import { CatalogueTranslator } from './translator.js';

/** The result of `mg.use(i18n)`. If you leave out a locale, the plugin's `defaultLocale` is used. */
export interface Languages {
  /** The locales in which any plugin on the server, or the SDK, has messages. */
  readonly available: readonly string[];
  /** Returns the locale that the player chose, or undefined if they use their game's language. */
  chosenBy(player: Player): string | undefined;
  /**
   * Sets the player's language for all plugins, and stores it. Pass undefined to undo the choice.
   * Returns false if there are no messages in that language.
   */
  choose(player: Player, locale: string | undefined): boolean;
  number(value: number, locale?: string): string;
  duration(seconds: number, locale?: string): string;
}

/** Returns a getter of the plugin's translator, which is rebuilt when the owner's files reload. */
function translatorOf(mg: Minigame, sdk: Catalogues): () => CatalogueTranslator {
  const own = flattenLocales(mg.locales, mg.name);
  const options = { defaultLocale: () => mg.config.get('defaultLocale'), warn: mg.log.warn };
  let overrides: unknown;
  let translator: CatalogueTranslator | undefined;
  return () => {
    if (translator && overrides === mg.locale.overrides) return translator;
    overrides = mg.locale.overrides;
    const owners = flattenLocales(mg.locale.overrides, `the owner of ${mg.name}`);
    return (translator = new CatalogueTranslator(mergeCatalogues(sdk, own, owners), options));
  };
}

/**
 * Shows each player the messages of the plugin and of the SDK in their own language.
 *
 * @example
 * ```ts
 * import { i18n } from 'arenakit';
 *
 * const languages = mg.use(i18n);
 * languages.choose(visitor, 'de');
 * visitor.sendMessage(languages.duration(90, visitor.locale)); // 1 Min. 30 Sek.
 * ```
 */
export const i18n: Feature<Languages> = {
  name: 'i18n',
  shared: true,
  install(engine) {
    const sdk = flattenLocales(SDK_LOCALES, 'arenakit');
    const own = new CatalogueTranslator(sdk, { defaultLocale: () => 'en', warn: engine.log.warn });
    const choices = new LanguageChoices(engine);
    choices.addSource(() => own.locales);
    engine.extensions.commands.register(languageCommand(engine, choices, own));

    return (mg) => {
      const translator = translatorOf(mg, sdk);
      mg.locale.setTranslator({ translate: (...args) => translator().translate(...args) });
      mg.onClose(choices.addSource(() => translator().locales));
      mg.on('server:connect', ({ player }) => choices.apply(player), Infinity);
      choices.applyToAll();

      const localeOrDefault = (code = mg.config.get('defaultLocale')): string =>
        normalizeLocale(code) ?? 'en';
      return {
        get available() {
          return choices.available;
        },
        chosenBy: (player) => choices.of(player),
        choose: (player, locale) => choices.choose(player, locale),
        number: (value, locale) =>
          translator().formatter.formatNumber(value, localeOrDefault(locale)),
        duration: (seconds, locale) => formatDuration(seconds, localeOrDefault(locale)),
      };
    };
  },
};
