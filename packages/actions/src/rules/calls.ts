import { didYouMean, show } from '@arenakit/base';
import type { Json, JsonObject } from '@arenakit/core';
import { findOffer, withArticle } from '../offers/find.js';
import { shortNameOf, STANDARD } from '../offers/names.js';
import type { Offer } from '../offers/offer-index.js';
import {
  referencesIn,
  selectorFor,
  shortTypeName,
  spellReference,
  subjectSelector,
  typeOf,
  type Selector,
  type SymbolTable,
} from '../offers/references.js';
import { findEntities, readEntity, type EntityData } from '../params/entity.js';
import { isSection, scalarText, type Params } from '../params/param.js';
import { itemsOf, matchKeys, readFields, type LocatedValue } from '../params/structure.js';
import { matchName, normalizeName } from '../reading/scalars.js';
import type { Site } from '../reading/site.js';

/** The value of `for`: a reference, or one entity under its type, such as `{ team: 'red' }`. */
export type Target = string | Readonly<Record<string, EntityData>>;

/** One use of an action, a filter or a trigger, such as `{ give: { item: ... } }`. */
export type Call = JsonObject & { readonly for?: Target };

const DEEPEST = 64;

/** Returns the sections of a list. A name alone counts as a section with no parameters. */
export function sectionsIn(
  data: Json,
  site: Site,
  noun: string,
): (LocatedValue & { data: JsonObject })[] {
  if (site.path.length > DEEPEST) return site.error(`This nests over ${DEEPEST} deep.`) ?? [];
  const items = itemsOf(data, site);
  if (items.length === 0) site.error(`This list is empty. It needs ${withArticle(noun)}.`);
  return items.flatMap((item) => {
    const name = scalarText(item.data)?.trim();
    if (name && /^\S+$/.test(name)) return { site: item.site, data: { [name]: null } };
    if (isSection(item.data) && Object.keys(item.data).length > 0)
      return { ...item, data: item.data };
    return (
      item.site.expected(withArticle(noun), item.data, name && ' A name needs a colon after it.') ??
      []
    );
  });
}

export function partsOf(call: Call): [name: string, data: object] {
  const name = Object.keys(call).find((key) => key !== 'for') ?? '';
  return [name, call[name] as object];
}

export function selectorOfTarget(target: Target, symbols: SymbolTable): Selector | undefined {
  if (typeof target === 'string') return selectorFor(target, symbols);
  const [name, data] = Object.entries(target)[0] ?? ['', ''];
  const type = symbols.offerIndex.find('entity', name);
  return (
    type && {
      type: type.fullName,
      many: false,
      select: (situation) => findEntities(type, data, situation),
    }
  );
}

/**
 * Looks up the offer that a call names, and the entities that it applies to. Returns undefined if
 * either cannot be found at the moment.
 */
export function resolveCall<K extends 'action' | 'filter'>(
  kind: K,
  call: Call,
  symbols: SymbolTable,
): { offer: Offer<K>; selector: Selector; data: object } | undefined {
  const [name, data] = partsOf(call);
  const offer = symbols.offerIndex.find(kind, name);
  const chosen = call.for === undefined ? undefined : selectorOfTarget(call.for, symbols);
  const selector = offer && (chosen || !call.for) && subjectSelector(offer, symbols, chosen);
  return offer && selector ? { offer, selector, data } : undefined;
}

export function readTarget({ data, site }: LocatedValue): Target | undefined {
  const { symbols } = site;
  const typed = scalarText(data)?.trim();
  if (typed) {
    if (!symbols) return typed;
    const reference = spellReference(typed, symbols);
    if (reference !== undefined) return reference;
    const known = referencesIn(symbols);
    const hint = didYouMean(typed, known) || ` There are: ${known.join(', ')}.`;
    return site.error(`There is no ${show(typed)} here.${hint}`);
  }
  const [only, ...more] = isSection(data) ? Object.entries(data) : [];
  if (!only || more.length > 0) return site.expected('a reference, or one like {team: red}', data);
  const type = findOffer('entity', only[0], site);
  // If no plugin offers the type, the entity is kept as it was written.
  const given = only[1] ?? null;
  const entity = type ? readEntity(type, given, site.at(only[0])) : (given as EntityData);
  return entity === undefined ? entity : { [only[0]]: entity };
}

/**
 * Reads the parameters of a call. A single value is read as the first parameter. So is a section
 * that has the first parameter's own keys.
 */
export function readParameters(
  params: Params,
  { data, site }: LocatedValue,
): JsonObject | undefined {
  const names = Object.keys(params);
  const [first] = names;
  const { known, others } = matchKeys(isSection(data) ? data : {}, names, site);
  if (data !== null && !isSection(data)) {
    if (first === undefined) return site.error('This takes no parameters.');
    known.set(first, { data, site });
  } else if (first !== undefined && !known.has(first)) {
    const inner = params[first]?.spec.keys ?? [];
    if ([...others.keys()].some((key) => matchName(key, inner))) {
      const own = Object.fromEntries([...others].map(([key, written]) => [key, written.data]));
      known.set(first, { data: own, site });
      others.clear();
    }
  }
  return readFields(params, { known, others }, site) as JsonObject | undefined;
}

/**
 * Reports an error and returns true if the key is a parameter that should be indented under another
 * name in the same section.
 */
export function reportMisplacedParameter(
  kind: 'action' | 'filter' | 'trigger',
  key: string,
  among: ReadonlyMap<string, LocatedValue>,
): boolean {
  const site = among.get(key)?.site;
  if (!site || site.file.offerIndex.candidates(kind, key).length > 0) return false;
  const owner = [...among.keys()].find((name) => {
    const { parameters = {} } = site.file.offerIndex.find(kind, name)?.definition ?? {};
    return matchName(key, Object.keys(parameters));
  });
  if (owner) site.error(`${show(key)} is a parameter of ${owner}. Indent it under that.`);
  return owner !== undefined;
}

function checkSubject(
  offer: Offer<'action' | 'filter'>,
  target: Target | undefined,
  site: Site,
): void {
  const { symbols } = site;
  const wanted = offer.definition.entity;
  site.readPass.usedNames.add(shortNameOf(wanted));
  if (!symbols) return;
  if (typeOf(offer, symbols) === wanted && wanted !== 'any' && !findOffer('entity', wanted, site))
    return;
  const chosen = target === undefined ? undefined : selectorOfTarget(target, symbols);
  if (target !== undefined && !chosen) return;
  const selector = subjectSelector(offer, symbols, chosen);
  // A filter could mean one of several entities or all of them, so the author must choose.
  if (selector && (offer.kind === 'action' || chosen || !selector.many)) return;
  const suggestions = referencesIn(symbols).filter(
    (name) => selectorFor(name, symbols)?.type === typeOf(offer, symbols),
  );
  const found = withArticle(shortTypeName(chosen?.type ?? symbols.self));
  const hint =
    suggestions.length > 0 ? suggestions.join(' or ') : `{${shortTypeName(wanted)}: ...}`;
  site.error(
    `${offer.name} is about ${withArticle(shortTypeName(wanted))}, but here it has ${found}. Add "for:" with ${hint}.`,
  );
}

/**
 * Reads one call. If no plugin offers the name, the call is kept as it was written. It is read
 * again when a plugin offers the name.
 */
export function readCall(
  kind: 'action' | 'filter',
  name: string,
  written: LocatedValue,
  outer: Target | undefined,
): Call | undefined {
  const { site } = written;
  const { known, others } = matchKeys(isSection(written.data) ? written.data : {}, ['for'], site);
  const inner = known.get('for');
  const target = inner ? readTarget(inner) : outer;
  const rest = Object.fromEntries([...others].map(([key, { data }]) => [key, data]));
  const data = inner ? rest : written.data;
  const targetField = target !== undefined && { for: target };
  const offer = findOffer(kind, name, site);
  if (!offer) return { [name]: data, ...targetField };
  checkSubject(offer, target, site);
  const symbols = site.symbols && { ...site.symbols, target: typeOf(offer, site.symbols) };
  const values = readParameters(offer.definition.parameters ?? {}, {
    data,
    site: site.withSymbols(symbols),
  });
  return values && { [spellingOf(offer, name)]: values, ...targetField };
}

/**
 * Returns the correct spelling of a name. A short name stays short and a full name stays full, but
 * a standard name always becomes short.
 */
export const spellingOf = (offer: Offer, typed: string): string =>
  offer.owner === STANDARD || normalizeName(typed) === normalizeName(offer.name)
    ? offer.name
    : offer.fullName;

/** Returns the site with the target of `for` as its subject. */
export function siteForTarget(target: Target | undefined, site: Site): Site {
  if (target === undefined || !site.symbols) return site;
  const selector = selectorOfTarget(target, site.symbols);
  return site.withSymbols(selector && { ...site.symbols, self: selector.type });
}
