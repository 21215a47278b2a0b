import type { Params } from '../params/param.js';
import type { Action, EntityType, Entry, Filter, Placeholder, Trigger } from './definition.js';

type None = Record<never, never>;

/** Fetched by id from its `provider`, or built from its `parameters`, or both. */
export function entityType<E, P extends Params = None>(
  name: string,
  definition: EntityType<E, P>,
): Entry<'entity'> {
  return { ...definition, kind: 'entity', name };
}

/** Does something to an entity. */
export function action<const Type extends string, P extends Params = None>(
  name: string,
  definition: Action<Type, P>,
): Entry<'action'> {
  return { ...definition, kind: 'action', name };
}

/** Answers yes or no about an entity. */
export function filter<const Type extends string, P extends Params = None>(
  name: string,
  definition: Filter<Type, P>,
): Entry<'filter'> {
  return { ...definition, kind: 'filter', name };
}

/** Says that something happened to an entity. */
export function trigger<const Type extends string, P extends Params = None>(
  name: string,
  definition: Trigger<Type, P>,
): Entry<'trigger'> {
  return { ...definition, kind: 'trigger', name };
}

/** Fills a placeholder in messages. */
export function value<const Type extends string>(
  name: string,
  definition: Placeholder<Type>,
): Entry<'value'> {
  return { ...definition, kind: 'value', name };
}
