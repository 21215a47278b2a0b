// For the other workspaces. The published package does not export this.
export { flattenLocales, type Catalogues } from './catalogues.js';
export { languageOf, normalizeLocale, relatedLocales } from './locale-code.js';
export { isFormat } from './numbers.js';
export { pluralKeys, stemOf } from './plurals.js';
export { SDK_LOCALES } from './sdk-locales.js';
