import type { Params } from '../params/param.js';
import type { Action, Definition, EntityType, Filter, Placeholder, Trigger } from './definition.js';

type None = Record<never, never>;

/** Fetched by id from its `provider`, or built from its `parameters`, or both. */
export function entityType<E, P extends Params = None>(
  name: string,
  definition: EntityType<E, P>,
): Definition<'entity'> {
  return { ...definition, kind: 'entity', name };
}

/** Does something to an entity. */
export function action<const Type extends string, P extends Params = None>(
  name: string,
  definition: Action<Type, P>,
): Definition<'action'> {
  return { ...definition, kind: 'action', name };
}

/** Answers yes or no about an entity. */
export function filter<const Type extends string, P extends Params = None>(
  name: string,
  definition: Filter<Type, P>,
): Definition<'filter'> {
  return { ...definition, kind: 'filter', name };
}

/** Says that something happened to an entity. */
export function trigger<const Type extends string, P extends Params = None>(
  name: string,
  definition: Trigger<Type, P>,
): Definition<'trigger'> {
  return { ...definition, kind: 'trigger', name };
}

/** Fills a placeholder in messages. */
export function value<const Type extends string>(
  name: string,
  definition: Placeholder<Type>,
): Definition<'value'> {
  return { ...definition, kind: 'value', name };
}
