export { i18n, type Languages } from './i18n.js';
