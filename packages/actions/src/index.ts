export { actions, type Actions, type RuleStatus } from './feature.js';
export type { EntityData } from './params/entity.js';
export * as param from './params/index.js';
export type { Message } from './params/message.js';
export type { Messages } from './params/messages.js';
export { Param, type DataOf, type Form, type Params, type ValuesOf } from './params/param.js';
export { InvalidRulesError, readData, type Reading, type ReadOptions } from './reading/read.js';
export type { Fault, Path, Site } from './reading/site.js';
export type { FilterData } from './rules/filters.js';
export type { Rule } from './rules/rule.js';
export type { Step } from './rules/steps.js';
export type { Condition, Rulebook, Script } from './running/rulebook.js';
export type { Details, Situation } from './running/situation.js';
export type { Ears, Watch } from './running/watch.js';
export * as define from './vocabulary/define.js';
export type {
  BlockEntity,
  EntityTypes,
  Entry,
  Library,
  Provider,
  TeamEntity,
} from './vocabulary/definition.js';
