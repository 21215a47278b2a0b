import type { Feature, Minigame, Player } from '@arenakit/core';
import { flattenLocales, mergeCatalogues, type Catalogues } from './catalogues.js';
import { Choices } from './choices.js';
import { languageCommand } from './language-command.js';
import { normalizeLocale } from './locale-code.js';
import { formatDuration, formatNumber } from './numbers.js';
import { SDK_LOCALES } from './sdk-locales.js';
import { CatalogueTranslator } from './translator.js';

/** What `mg.use(i18n)` gives. A locale that is left out is the plugin's `defaultLocale`. */
export interface Languages {
  /** The locales in which any plugin on the server, or the SDK, has messages. */
  readonly available: readonly string[];
  /** Undefined while their language follows their game's. */
  chosenBy(player: Player): string | undefined;
  /** For all plugins, and remembered. Undefined undoes it. False if that language has no messages. */
  choose(player: Player, locale: string | undefined): boolean;
  number(value: number, locale?: string): string;
  duration(seconds: number, locale?: string): string;
}

/** The plugin's translator, which is made anew when its owner's files have been reloaded. */
function translatorOf(mg: Minigame, sdk: Catalogues): () => CatalogueTranslator {
  const own = flattenLocales(mg.locales, mg.name);
  const around = { defaultLocale: () => mg.config.get('defaultLocale'), warn: mg.log.warn };
  let overrides: unknown;
  let translator: CatalogueTranslator | undefined;
  return () => {
    if (translator && overrides === mg.locale.overrides) return translator;
    overrides = mg.locale.overrides;
    const owners = flattenLocales(mg.locale.overrides, `the owner of ${mg.name}`);
    return (translator = new CatalogueTranslator(mergeCatalogues(sdk, own, owners), around));
  };
}

/** Gives each player the plugin's messages, and the SDK's, in their own language. */
export const i18n: Feature<Languages> = {
  name: 'i18n',
  shared: true,
  install(engine) {
    const sdk = flattenLocales(SDK_LOCALES, 'arenakit');
    const own = new CatalogueTranslator(sdk, { defaultLocale: () => 'en', warn: engine.log.warn });
    const choices = new Choices(engine);
    choices.offers.add(() => own.locales);
    engine.addCommand(languageCommand(engine, choices, own));

    return (mg) => {
      const translator = translatorOf(mg, sdk);
      mg.locale.setTranslator({ translate: (...args) => translator().translate(...args) });
      const offer = (): readonly string[] => translator().locales;
      choices.offers.add(offer);
      mg.onClose(() => choices.offers.delete(offer));
      mg.on('server:connect', ({ player }) => choices.apply(player), Infinity);
      choices.applyToAll();

      const known = (code = mg.config.get('defaultLocale')): string =>
        normalizeLocale(code) ?? 'en';
      return {
        get available() {
          return choices.available;
        },
        chosenBy: (player) => choices.of(player),
        choose: (player, locale) => choices.choose(player, locale),
        number: (value, locale) => formatNumber(value, known(locale)),
        duration: (seconds, locale) => formatDuration(seconds, known(locale)),
      };
    };
  },
};
