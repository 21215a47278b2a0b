export { coalesce } from './coalesce.js';
export type { Collection } from './collection.js';
export { readDocument, writeDocument, type DocumentFormat } from './document.js';
export type { Storage } from './storage.js';
