// These exports are for the other workspaces. The published package does not export this file.
export { flattenLocales, type Catalogues } from './catalogues.js';
export { languageOf, normalizeLocale, relatedLocales } from './locale-code.js';
export { pluralForm, stemOf } from './plurals.js';
export { SDK_LOCALES } from './sdk-locales.js';
export { FORMAT_NAMES, isFormat } from './value-formatter.js';
