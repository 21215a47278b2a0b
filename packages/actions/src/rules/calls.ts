import { didYouMean, show } from '@arenakit/base';
import type { Json, JsonObject } from '@arenakit/core';
import { findEntities, readEntity, type EntityData } from '../params/entity.js';
import { isSection, scalarText, type Params } from '../params/param.js';
import { itemsOf, keysOf, readFields, type Written } from '../params/structure.js';
import { folded, spelledAs } from '../reading/scalars.js';
import type { Site } from '../reading/site.js';
import { STANDARD } from '../vocabulary/entities.js';
import { an, findOffer } from '../vocabulary/find.js';
import {
  referencesIn,
  routeTo,
  spellReference,
  subjectFor,
  typeOf,
  typeWord,
  type Cast,
  type Route,
} from '../vocabulary/references.js';
import { shortNameOf, type Offer } from '../vocabulary/vocabulary.js';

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
): (Written & { data: JsonObject })[] {
  if (site.path.length > DEEPEST) return site.error(`This nests over ${DEEPEST} deep.`) ?? [];
  const items = itemsOf(data, site);
  if (items.length === 0) site.error(`This list is empty. It needs ${an(noun)}.`);
  return items.flatMap((item) => {
    const name = scalarText(item.data)?.trim();
    if (name && /^\S+$/.test(name)) return { site: item.site, data: { [name]: null } };
    if (isSection(item.data) && Object.keys(item.data).length > 0)
      return { ...item, data: item.data };
    return item.site.expected(an(noun), item.data, name && ' A name needs a colon after it.') ?? [];
  });
}

export function partsOf(call: Call): [name: string, data: object] {
  const name = Object.keys(call).find((key) => key !== 'for') ?? '';
  return [name, call[name] as object];
}

export function routeOf(target: Target, cast: Cast): Route | undefined {
  if (typeof target === 'string') return routeTo(target, cast);
  const [[name, data] = ['', '']] = Object.entries(target);
  const type = cast.vocabulary.find('entity', name);
  return (
    type && { type: type.fullName, many: false, follow: (now) => findEntities(type, data, now) }
  );
}

/** What a call names now, and whom it is used on. Undefined if either is not there. */
export function prepare<K extends 'action' | 'filter'>(
  kind: K,
  call: Call,
  cast: Cast,
): { offer: Offer<K>; route: Route; data: object } | undefined {
  const [name, data] = partsOf(call);
  const offer = cast.vocabulary.find(kind, name);
  const chosen = call.for === undefined ? undefined : routeOf(call.for, cast);
  const route = offer && (chosen || !call.for) && subjectFor(offer, cast, chosen);
  return offer && route ? { offer, route, data } : undefined;
}

export function readTarget({ data, site }: Written): Target | undefined {
  const { cast } = site;
  const typed = scalarText(data)?.trim();
  if (typed) {
    if (!cast) return typed;
    const reference = spellReference(typed, cast);
    if (reference !== undefined) return reference;
    const known = referencesIn(cast);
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
export function readParameters(params: Params, { data, site }: Written): JsonObject | undefined {
  const names = Object.keys(params);
  const [first] = names;
  const { known, others } = keysOf(isSection(data) ? data : {}, names, site);
  if (data !== null && !isSection(data)) {
    if (first === undefined) return site.error('This takes no parameters.');
    known.set(first, { data, site });
  } else if (first !== undefined && !known.has(first)) {
    const inner = params[first]?.form.keys ?? [];
    if ([...others.keys()].some((key) => spelledAs(key, inner))) {
      const own = Object.fromEntries([...others].map(([key, written]) => [key, written.data]));
      known.set(first, { data: own, site });
      others.clear();
    }
  }
  return readFields(params, { known, others }, site) as JsonObject | undefined;
}

/** True, after saying so, for a key that was meant to be indented under another name beside it. */
export function isStray(
  kind: 'action' | 'filter' | 'trigger',
  key: string,
  among: ReadonlyMap<string, Written>,
): boolean {
  const site = among.get(key)?.site;
  if (!site || site.file.vocabulary.claims(kind, key).length > 0) return false;
  const owner = [...among.keys()].find((name) => {
    const { parameters = {} } = site.file.vocabulary.find(kind, name)?.definition ?? {};
    return spelledAs(key, Object.keys(parameters));
  });
  if (owner) site.error(`${show(key)} is a parameter of ${owner}. Indent it under that.`);
  return owner !== undefined;
}

function checkSubject(
  offer: Offer<'action' | 'filter'>,
  target: Target | undefined,
  site: Site,
): void {
  const { cast } = site;
  const wanted = offer.definition.entity;
  site.pass.wanted.add(shortNameOf(wanted));
  if (!cast) return;
  if (typeOf(offer, cast) === wanted && wanted !== 'any' && !findOffer('entity', wanted, site))
    return;
  const chosen = target === undefined ? undefined : routeOf(target, cast);
  if (target !== undefined && !chosen) return;
  const route = subjectFor(offer, cast, chosen);
  // Whether a filter means one of several or all of them is for the writer to say.
  if (route && (offer.kind === 'action' || chosen || !route.many)) return;
  const fitting = referencesIn(cast).filter(
    (name) => routeTo(name, cast)?.type === typeOf(offer, cast),
  );
  const found = an(typeWord(chosen?.type ?? cast.self));
  const hint = fitting.length > 0 ? fitting.join(' or ') : `{${typeWord(wanted)}: ...}`;
  site.error(
    `${offer.name} is about ${an(typeWord(wanted))}, but here it has ${found}. Add "for:" with ${hint}.`,
  );
}

/** A name that is not on offer is kept as it was written, to be read when it is. */
export function readCall(
  kind: 'action' | 'filter',
  name: string,
  written: Written,
  outer: Target | undefined,
): Call | undefined {
  const { site } = written;
  const { known, others } = keysOf(isSection(written.data) ? written.data : {}, ['for'], site);
  const inner = known.get('for');
  const target = inner ? readTarget(inner) : outer;
  const rest = Object.fromEntries([...others].map(([key, { data }]) => [key, data]));
  const data = inner ? rest : written.data;
  const aimed = target !== undefined && { for: target };
  const offer = findOffer(kind, name, site);
  if (!offer) return { [name]: data, ...aimed };
  checkSubject(offer, target, site);
  const cast = site.cast && { ...site.cast, target: typeOf(offer, site.cast) };
  const values = readParameters(offer.definition.parameters ?? {}, { data, site: site.with(cast) });
  return values && { [spellingOf(offer, name)]: values, ...aimed };
}

/** A short name stays short, and a full one full, unless it is a library's. */
export const spellingOf = (offer: Offer, typed: string): string =>
  offer.owner === STANDARD || folded(typed) === folded(offer.name) ? offer.name : offer.fullName;

/** The site as it is once `for` has made someone else the subject. */
export function aimedAt(target: Target | undefined, site: Site): Site {
  if (target === undefined || !site.cast) return site;
  const route = routeOf(target, site.cast);
  return site.with(route && { ...site.cast, self: route.type });
}
