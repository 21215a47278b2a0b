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

/** A reference, or one entity under its type: `{ team: 'red' }`. */
export type Target = string | Readonly<Record<string, EntityData>>;

/** One use of a name: `{ give: { item: ... } }`, and perhaps `for`. */
export type Call = JsonObject & { readonly for?: Target };

const DEEPEST = 64;

/** The sections of a list, in which a bare name counts as one with no parameters. */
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
  const [[name, data] = ['', '']] = Object.entries(target);
  const type = symbols.offerIndex.find('entity', name);
  return (
    type && {
      type: type.fullName,
      many: false,
      select: (situation) => findEntities(type, data, situation),
    }
  );
}

/** What a call names now, and whom it is used on. Undefined if either is not there. */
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
  // That of a type which is not on offer is kept as it was written.
  const given = only[1] ?? null;
  const entity = type ? readEntity(type, given, site.at(only[0])) : (given as EntityData);
  return entity === undefined ? entity : { [only[0]]: entity };
}

/** One value stands for the first parameter, and so does a section of that parameter's own keys. */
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

/** True, after saying so, for a key that was meant to be indented under another name beside it. */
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
  // Whether a filter means one of several or all of them is for the writer to say.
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

/** A name that is not on offer is kept as it was written, to be read when it is. */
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

/** A short name stays short, and a full one full, unless it is a library's. */
export const spellingOf = (offer: Offer, typed: string): string =>
  offer.owner === STANDARD || normalizeName(typed) === normalizeName(offer.name)
    ? offer.name
    : offer.fullName;

/** The site as it is once `for` has made someone else the subject. */
export function siteForTarget(target: Target | undefined, site: Site): Site {
  if (target === undefined || !site.symbols) return site;
  const selector = selectorOfTarget(target, site.symbols);
  return site.withSymbols(selector && { ...site.symbols, self: selector.type });
}
