export { actions, type Actions, type RuleOptions, type RuleStatus } from './feature.js';
export type { EntityData } from './params/entity.js';
/** The types of parameters. Each one converts what a server owner writes into a value for code. */
export * as param from './params/index.js';
export type { Message } from './params/message.js';
export type { DataOf, Param, Params, ValuesOf } from './params/param.js';
export type { NumberRange } from './params/scalars.js';
export { InvalidRulesError } from './reading/error.js';
export type { RuleProblem, Site } from './reading/site.js';
export type { Details } from './running/details.js';
export type { Situation } from './running/situation.js';
export type { Watch, WatchContext } from './running/watch.js';
/** Creates the definitions for `Actions.offer`, and infers their entity and parameter types. */
export * as define from './offers/define.js';
export type {
  Action,
  BlockEntity,
  Definition,
  DefinitionKind,
  EntityOf,
  EntityType,
  EntityTypes,
  Filter,
  Library,
  Placeholder,
  Provider,
  Relation,
  TeamEntity,
  Trigger,
} from './offers/definition.js';
export type { OfferInfo, ParameterInfo } from './offers/listing.js';
