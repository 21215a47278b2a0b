import type { Json } from '@arenakit/core';
import { findOffer, withArticle } from '../offers/find.js';
import { STANDARD } from '../offers/names.js';
import type { Offer } from '../offers/offer-index.js';
import { shortTypeName, type ReferenceType, type SymbolTable } from '../offers/references.js';
import { duration } from '../params/scalars.js';
import { matchKeys, type LocatedValue } from '../params/structure.js';
import type { FileContext, Site } from '../reading/site.js';
import {
  readParameters,
  reportMisplacedParameter,
  sectionsIn,
  spellingOf,
  type Call,
} from './calls.js';

/**
 * A combination of triggers. With `all`, it fires when all triggers have fired within the time.
 * With `any`, it fires when one trigger fires and no trigger of `unless` has fired within the time.
 */
export interface TriggerGroup {
  readonly all?: readonly TriggerData[];
  readonly any?: readonly TriggerData[];
  readonly unless?: readonly TriggerData[];
  readonly within?: number;
}

export type TriggerData = TriggerGroup | Call;

export interface Triggers {
  /** The rule fires when any one of these triggers fires. */
  readonly data: readonly TriggerData[];
  /** Undefined if one of the triggers is unknown. */
  readonly symbols: SymbolTable | undefined;
}

/** Returns the symbols for a subject of this type, with nothing from a trigger. */
export const baseSymbols = ({ offerIndex, names }: FileContext, type = 'server'): SymbolTable => ({
  offerIndex,
  names,
  self: offerIndex.typeName(type, STANDARD),
  triggerReferences: new Map(),
  values: [],
});

export function symbolsOfTrigger(
  { owner, definition }: Offer<'trigger'>,
  { offerIndex, names, inGame }: FileContext,
): SymbolTable {
  const { entity, standalone = entity, references = {}, values = [] } = definition;
  const self = offerIndex.typeName(inGame ? entity : standalone, owner);
  const entries = Object.entries({ ...references, [shortTypeName(self)]: self }).map(
    ([name, type]) => {
      const many = type.endsWith('[]');
      const referenceType: ReferenceType = {
        type: offerIndex.typeName(many ? type.slice(0, -2) : type, owner),
        many,
      };
      return [name, referenceType] as const;
    },
  );
  return { offerIndex, names, self, triggerReferences: new Map(entries), values };
}

/** Merges symbol tables. The first table decides the subject, and any name that several have. */
export function mergeSymbols(first: SymbolTable, others: readonly SymbolTable[]): SymbolTable {
  const all = [...others, first];
  const values = [...new Set(all.flatMap((symbols) => symbols.values))];
  return {
    ...first,
    triggerReferences: new Map(all.flatMap(({ triggerReferences }) => [...triggerReferences])),
    values,
  };
}

function combine(parts: readonly Triggers[]): Triggers {
  const [first, ...others] = parts.flatMap(({ symbols }) => symbols ?? []);
  const known = first && others.length + 1 === parts.length;
  return {
    data: parts.flatMap(({ data }) => data),
    symbols: known ? mergeSymbols(first, others) : undefined,
  };
}

function anyOf(parts: readonly Triggers[], site: Site): Triggers {
  const types = new Set(
    parts.flatMap(({ symbols }) => (symbols ? withArticle(shortTypeName(symbols.self)) : [])),
  );
  if (types.size < 2) return combine(parts);
  site.error(`These triggers are about ${[...types].join(' and ')}. Give each its own rule.`);
  return { data: [], symbols: undefined };
}

function readTrigger(name: string, { data, site }: LocatedValue): Triggers {
  const offer = findOffer('trigger', name, site);
  if (!offer) return { data: [{ [name]: data }], symbols: undefined };
  const symbols = symbolsOfTrigger(offer, site.file);
  if (site.file.inGame && offer.definition.outsideRounds) {
    site.error(
      `${offer.name} happens outside rounds. Put this rule in a file of standalone rules.`,
    );
  }
  // A trigger's parameters are resolved once, before it fires, so they cannot use its subject.
  const startSite = site.withSymbols(baseSymbols(site.file));
  const values = readParameters(offer.definition.parameters ?? {}, { data, site: startSite });
  const type = findOffer('entity', symbols.self, site);
  return { data: values ? [{ [spellingOf(offer, name)]: values }] : [], symbols: type && symbols };
}

function readParts(data: Json, site: Site): Triggers[] {
  return sectionsIn(data, site, 'trigger').flatMap((entry) => {
    const { known, others } = matchKeys(entry.data, ['any', 'all', 'unless', 'within'], entry.site);
    const inside = (key: string): Triggers[] | undefined => {
      const written = known.get(key);
      return written && readParts(written.data, written.site);
    };
    const named = [...others].flatMap(([name, written]) =>
      reportMisplacedParameter('trigger', name, others) ? [] : readTrigger(name, written),
    );
    const any = inside('any');
    const all = inside('all');
    const unless = inside('unless');
    const time = known.get('within');
    const within = time && duration().read(time.data, time.site);
    if (!time && (all ?? unless)) entry.site.error('This needs a time, such as "within: 5".');
    if (!all && !unless) time?.site.error('"within" belongs beside "all" or "unless".');
    const parts = [...named, ...(any ? [anyOf(any, entry.site)] : [])];
    if (all) parts.push({ ...combine(all), data: [{ all: all.map(asSingleTrigger), within }] });
    if (!unless) return parts;
    if (parts.length === 0) entry.site.error('"unless" needs a trigger beside it.');
    const main = anyOf(parts, entry.site);
    return { ...main, data: [{ any: main.data, unless: combine(unless).data, within }] };
  });
}

const asSingleTrigger = ({ data }: Triggers): TriggerData =>
  data.length === 1 && data[0] ? data[0] : { any: data };

export const readTriggers = (data: Json, site: Site): Triggers =>
  anyOf(readParts(data, site), site);
