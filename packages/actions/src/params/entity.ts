import { didYouMean, show } from '@arenakit/base';
import type { Json, JsonObject } from '@arenakit/core';
import type { EntityOf } from '../offers/definition.js';
import { builtInTypes } from '../offers/entities.js';
import { findOffer } from '../offers/find.js';
import type { Offer } from '../offers/offer-index.js';
import {
  convertSelector,
  referencesIn,
  selectorFor,
  spellReference,
  type Selector,
} from '../offers/references.js';
import type { Site } from '../reading/site.js';
import type { Situation } from '../running/situation.js';
import { isSection, Param, scalarText, sharedSchema, type Params } from './param.js';
import { resolveFields, section } from './structure.js';

/** An entity as a rule writes it: a reference, an id, or the parameters to build it from. */
export type EntityData = string | JsonObject;

const isNamedIn = ({ names }: Pick<Situation, 'names'>, type: Offer, id: string): boolean =>
  names.get(type.name)?.has(id) === true;

function readId(type: Offer<'entity'>, typed: string, site: Site): EntityData | undefined {
  const { symbols, file } = site;
  if (isNamedIn(file, type, typed)) return typed;
  const reference = symbols && spellReference(typed, symbols);
  const selector = symbols && reference !== undefined && selectorFor(reference, symbols);
  if (selector && convertSelector(selector, type.fullName, symbols)) return reference;
  if (selector) return site.error(`${show(typed)} is not a ${type.name}, and leads to none.`);
  if (file.names.has(type.name) && symbols) return site.declaredName(type.name, typed);
  const { definition } = type;
  if (definition.shorthand) return readEntity(type, definition.shorthand(typed), site);
  const hint = symbols ? didYouMean(typed, referencesIn(symbols)) : '';
  if (!definition.provider && symbols)
    return site.error(`There is no ${type.name} ${show(typed)} here.${hint}`);
  if (hint) site.warn(`${show(typed)} is taken for the name of a ${type.name}.${hint}`);
  return typed;
}

export function readEntity(type: Offer<'entity'>, data: Json, site: Site): EntityData | undefined {
  const { parameters } = type.definition;
  const typed = scalarText(data)?.trim();
  if (typed) return readId(type, typed, site);
  if (!parameters || !isSection(data)) return site.expected(`a ${type.name}`, data);
  const built = section(parameters).read(data, site) as JsonObject | undefined;
  if (built) type.definition.check?.(built, site);
  return built;
}

/**
 * Returns the entities that the data means at this moment. The list can be empty, as for a death
 * without a killer, or for an id that does not exist.
 */
export function findEntities(
  type: Offer<'entity'>,
  data: EntityData,
  situation: Situation,
): readonly unknown[] {
  const { provider, parameters = {} } = type.definition;
  let selector: Selector | undefined;
  let found: unknown;
  if (typeof data !== 'string') {
    const values = resolveFields(parameters, data, situation);
    found = values && type.definition.build?.(values, situation);
  } else if (
    isNamedIn(situation, type, data) ||
    !(selector = selectorFor(data, situation.symbols))
  ) {
    found = provider?.get(data, situation);
  }
  if (selector)
    return convertSelector(selector, type.fullName, situation.symbols)?.select(situation) ?? [];
  return found === undefined ? [] : [found];
}

export const builtInParameters = (type: string): Params | undefined =>
  builtInTypes().find(({ name }) => name === type)?.parameters;

export const entitySchema = (parameters: Params | undefined): JsonObject => ({
  anyOf: [
    { type: ['string', 'number'] },
    parameters ? section(parameters).schema : { type: 'object' },
  ],
});

/**
 * Like `entity`, but the value is a list. A reference such as `alive` can mean several entities, or
 * none.
 */
export function entities<const Type extends string>(
  type: Type,
  parameters = builtInParameters(type),
): Param<readonly EntityOf<Type>[], EntityData> {
  return new Param({
    expects: `a ${type}`,
    keys: parameters && Object.keys(parameters),
    schema: type === 'item' ? sharedSchema(type) : entitySchema(parameters),
    read(data, site) {
      const offer = findOffer('entity', type, site);
      return offer && readEntity(offer, data, site);
    },
    resolve(data, situation) {
      const offer = situation.symbols.offerIndex.find('entity', type);
      return (offer ? findEntities(offer, data, situation) : []) as EntityOf<Type>[];
    },
  });
}

/**
 * A parameter for one entity. A rule writes a reference such as `killer`, an id, or the parameters
 * to build the entity from. If you pass the entity type's own `parameters`, and this is the first
 * parameter, a rule may also write their keys beside the other parameters.
 */
export function entity<const Type extends string>(
  type: Type,
  parameters?: Params,
): Param<EntityOf<Type>, EntityData> {
  const all = entities(type, parameters);
  return new Param({
    ...all.spec,
    resolve: (data, situation) => all.resolve(data, situation)?.[0],
  });
}
