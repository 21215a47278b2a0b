export { ArenakitError } from './arenakit-error.js';
export { coalesce } from './coalesce.js';
export { clauseOf, codeOf, InvalidArgumentError, messageOf } from './errors.js';
export { assertFunction, guard } from './guard.js';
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
export { createLogger, formatLogEntry, type LogEntry, type Logger, type LogLevel } from './log.js';
export { memoized } from './memo.js';
export { idOf, readName } from './name.js';
export { createRandom, Dice, hashText, type Random } from './random.js';
export { check, validate } from './schema.js';
export { counted, didYouMean, show } from './wording.js';
