export { flattenLocales, type Catalogues } from './catalogues.js';
export { i18n, type Languages } from './i18n.js';
export { languageOf, normalizeLocale, relatedLocales } from './locale-code.js';
export { isFormat } from './numbers.js';
export { isPlain } from './plain-interpolation.js';
export { pluralKeys, stemOf } from './plurals.js';
export { SDK_LOCALES } from './sdk-locales.js';
