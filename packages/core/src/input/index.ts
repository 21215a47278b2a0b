export {
  frozenJson,
  isPlainObject,
  sameJson,
  storedJson,
  storedObject,
  type Json,
  type JsonObject,
} from './json.js';
export { idOf, readName } from './name.js';
export { check, validate } from './schema.js';
export { didYouMean, show } from './wording.js';
