import type { Json } from '@arenakit/core';
import type { Definition, DefinitionKind } from './definition.js';
import type { Offer, OfferIndex } from './offer-index.js';

/** One parameter of an `OfferInfo`. */
export interface ParameterInfo {
  readonly name: string;
  /** In words: `a whole number from 1`. */
  readonly type: string;
  readonly required: boolean;
  readonly default?: Json | undefined;
  readonly description?: string | undefined;
}

/** One thing that is on offer, as plain data. */
export interface OfferInfo {
  readonly kind: DefinitionKind;
  /** `plugin:name`. */
  readonly fullName: string;
  /** Undefined while it is disabled, because another claims it too. */
  readonly shortName: string | undefined;
  /** The type that it is about, or is. */
  readonly entity: string;
  readonly description: string;
  readonly parameters: readonly ParameterInfo[];
  /** What a trigger fires with, or an entity leads to. */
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
