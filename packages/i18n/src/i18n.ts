import type { Feature } from '@arenakit/core';
import { flattenLocales, mergeCatalogues } from './catalogues.js';
import { SDK_LOCALES } from './sdk-locales.js';
import { CatalogueTranslator } from './translator.js';

/** Gives each player the plugin's messages, and the SDK's, in their own language. */
export const i18n: Feature<void> = {
  name: 'i18n',
  install() {
    const sdk = flattenLocales(SDK_LOCALES, 'arenakit');
    return (mg) => {
      const catalogues = mergeCatalogues(sdk, flattenLocales(mg.locales, mg.name));
      mg.locale.setTranslator(new CatalogueTranslator(catalogues, mg));
    };
  },
};
