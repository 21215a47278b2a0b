// For the other workspaces. The published package does not export this.
export { KINDS } from './feature.js';
export { jsonSchemaOf } from './json-schema.js';
export * as fileParam from './params/file.js';
export { localesOf, type Messages } from './params/messages.js';
export { isSection, Param, scalarText } from './params/param.js';
export { readData, valueOf, type FileOptions, type Reading } from './reading/read.js';
export { folded, readBoolean, readInteger, readNumber, spelledAs } from './reading/scalars.js';
export { prefixOf, type Path } from './reading/site.js';
export { isGroup, type FilterData } from './rules/filters.js';
export type { Rule } from './rules/rule.js';
export type { Step } from './rules/steps.js';
export type { Condition, Rulebook, Script } from './running/rulebook.js';
export { STANDARD } from './vocabulary/entities.js';
