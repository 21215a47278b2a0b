// For the other workspaces. The published package does not export this.
export { DEFINITION_KINDS } from './feature.js';
export { jsonSchemaOf } from './json-schema.js';
export * as fileParam from './params/file.js';
export {
  foreignPlaceholdersIn,
  placeholderAdvice,
  replaceForeignPlaceholders,
  type ForeignPlaceholder,
} from './params/foreign-placeholders.js';
export { localesOf, type Messages } from './params/messages.js';
export { isSection, Param, scalarText } from './params/param.js';
export { readData, valueOrThrow, type FileOptions, type ReadResult } from './reading/read.js';
export {
  normalizeName,
  readBoolean,
  readInteger,
  readNumber,
  matchName,
} from './reading/scalars.js';
export { prefixOf } from './reading/site.js';
export { isGroup, type FilterData } from './rules/filters.js';
export type { Rule } from './rules/rule.js';
export type { Step } from './rules/steps.js';
export type { Condition, RuleSet, Script } from './running/rule-set.js';
export { STANDARD } from './offers/names.js';
export { valuesOf } from './params/message.js';
export { referencesIn, selectorFor, shortTypeName, spellReference } from './offers/references.js';
export { placeholdersIn } from './params/message.js';
