import type { Json } from '@arenakit/core';
import type { Definition, DefinitionKind } from './definition.js';
import type { Offer, OfferIndex } from './offer-index.js';

/** One parameter of an `OfferInfo`. */
export interface ParameterInfo {
  readonly name: string;
  /** The type in words, such as `a whole number from 1`. */
  readonly type: string;
  readonly required: boolean;
  readonly default?: Json | undefined;
  readonly description?: string | undefined;
}

/** Describes one offered definition as plain data. */
export interface OfferInfo {
  readonly kind: DefinitionKind;
  /** The name with its owner, as in `plugin:name`. */
  readonly fullName: string;
  /** Undefined while the short name is disabled, because another plugin offers the same name. */
  readonly shortName: string | undefined;
  /** The entity type that the definition is about. For an entity type, this is the type itself. */
  readonly entity: string;
  readonly description: string;
  readonly parameters: readonly ParameterInfo[];
  /** The references and values that a trigger fires with, or the relations of an entity type. */
  readonly references: readonly string[];
}

function referencesOf(entry: Definition): string[] {
  if (entry.kind === 'entity') return Object.keys(entry.relations ?? {});
  if (entry.kind !== 'trigger') return [];
  return [...Object.keys(entry.references ?? {}), ...(entry.values ?? [])];
}

export function infoOf(offer: Offer, offerIndex: OfferIndex): OfferInfo {
  const entry = offer.definition as Definition;
  const type =
    entry.kind === 'entity' ? offer : offerIndex.find('entity', entry.entity, offer.owner);
  const parameters = Object.entries(entry.parameters ?? {}).map(([name, { spec, options }]) => ({
    name,
    type: spec.expects,
    required: !options.fallback,
    default: options.fallback?.data,
    description: options.description,
  }));
  return {
    kind: offer.kind,
    fullName: offer.fullName,
    shortName: offerIndex.preferredName(offer) === offer.name ? offer.name : undefined,
    entity: type ? offerIndex.preferredName(type) : 'entity' in entry ? entry.entity : '',
    description: entry.description,
    parameters,
    references: referencesOf(entry),
  };
}
