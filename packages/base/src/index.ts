export { ArenakitError } from './arenakit-error.js';
export { coalesce } from './coalesce.js';
export { clauseOf, codeOf, InvalidArgumentError, messageOf } from './errors.js';
export { ExtensionList, type Cancel, type ExtensionPoint } from './extension-list.js';
export { assertFunction, guard, guarded } from './guard.js';
export { valueAt, withValueAt } from './json-path.js';
export {
  frozenJson,
  isPlainObject,
  sameJson,
  storedJson,
  storedObject,
  type Json,
  type JsonObject,
} from './json.js';
export { countBefore, groupBy } from './lists.js';
export {
  createLogger,
  formatLogEntry,
  oneLine,
  type LogEntry,
  type Logger,
  type LogLevel,
} from './log.js';
export { memoized } from './memo.js';
export { idOf, readName } from './name.js';
export { isPlayerName } from './player-name.js';
export { createRandom, SeededRandom, hashText, type Random } from './random.js';
export { check, validate } from './schema.js';
export { readCertificates, readTlsOptions, type TlsOptions } from './tls-options.js';
export { counted, didYouMean, show } from './wording.js';
