import type { Params } from '../params/param.js';
import type { Action, Definition, EntityType, Filter, Placeholder, Trigger } from './definition.js';

type None = Record<never, never>;

/**
 * Defines a type of entity. An entity is fetched by id from the `provider`, or built from the
 * `parameters`. A type may allow both.
 *
 * @example
 * ```ts
 * import { actions, define } from 'arenakit/actions';
 *
 * const pets = new Map([['Rex', { name: 'Rex' }]]);
 *
 * // A rule can then say `for: { pet: Rex }`.
 * mg.use(actions).offer(
 *   define.entityType<{ name: string }>('pet', {
 *     description: 'A tame animal.',
 *     id: (pet) => pet.name,
 *     provider: pets,
 *   }),
 * );
 * ```
 */
export function entityType<E, P extends Params = None>(
  name: string,
  definition: EntityType<E, P>,
): Definition<'entity'> {
  return { ...definition, kind: 'entity', name };
}

/**
 * Defines an action, which does something to an entity.
 *
 * @example
 * ```ts
 * import { define, param } from 'arenakit/actions';
 *
 * const sting = define.action('sting', {
 *   entity: 'player',
 *   description: 'Hurts the player a little.',
 *   parameters: { amount: param.number({ min: 0 }).default(1) },
 *   run: (player, { amount }) => player.hurt(amount),
 * });
 * ```
 */
export function action<const Type extends string, P extends Params = None>(
  name: string,
  definition: Action<Type, P>,
): Definition<'action'> {
  return { ...definition, kind: 'action', name };
}

/**
 * Defines a filter, which answers yes or no about an entity.
 *
 * @example
 * ```ts
 * import { define, param } from 'arenakit/actions';
 *
 * const healthBelow = define.filter('health-below', {
 *   entity: 'player',
 *   description: 'The player has less health than this.',
 *   parameters: { amount: param.number() },
 *   test: (player, { amount }) => player.health < amount,
 * });
 * ```
 */
export function filter<const Type extends string, P extends Params = None>(
  name: string,
  definition: Filter<Type, P>,
): Definition<'filter'> {
  return { ...definition, kind: 'filter', name };
}

/**
 * Defines a trigger, which fires when something happens to an entity.
 *
 * @example
 * ```ts
 * import { define } from 'arenakit/actions';
 *
 * const firstJoin = define.trigger('first-join', {
 *   entity: 'player',
 *   description: 'A player joins an empty round.',
 *   listen: (watch) =>
 *     watch.on('player:joined', ({ player, round }) => {
 *       if (round.players.length === 1) watch.fire(player.body, { round });
 *     }),
 * });
 * ```
 */
export function trigger<const Type extends string, P extends Params = None>(
  name: string,
  definition: Trigger<Type, P>,
): Definition<'trigger'> {
  return { ...definition, kind: 'trigger', name };
}

/**
 * Defines a value, which fills a placeholder in messages.
 *
 * @example
 * ```ts
 * import { define } from 'arenakit/actions';
 *
 * // Once this is offered, a message can show {{height}}.
 * const height = define.value('height', {
 *   entity: 'player',
 *   description: 'How high the player is.',
 *   get: (player) => Math.floor(player.location.y),
 * });
 * ```
 */
export function value<const Type extends string>(
  name: string,
  definition: Placeholder<Type>,
): Definition<'value'> {
  return { ...definition, kind: 'value', name };
}
