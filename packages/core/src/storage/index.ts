export { readMany, transact } from './batches.js';
export { carried, type Carried, type CarriedState } from './carried.js';
export { coalesce } from './coalesce.js';
export type { Collection } from './collection.js';
export {
  fromDocument,
  readDocument,
  toDocument,
  unreadableAt,
  writeDocument,
  type DocumentFormat,
} from './document.js';
export { LONGEST_KEY, type Changes, type Decide, type Storage, type Stored } from './storage.js';
