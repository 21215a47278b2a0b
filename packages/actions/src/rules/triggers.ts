import type { Json } from '@arenakit/core';
import { duration } from '../params/scalars.js';
import { keysOf, type Written } from '../params/structure.js';
import type { FileContext, Site } from '../reading/site.js';
import { STANDARD } from '../vocabulary/entities.js';
import { an, findOffer } from '../vocabulary/find.js';
import { typeWord, type Cast, type Role } from '../vocabulary/references.js';
import type { Offer } from '../vocabulary/vocabulary.js';
import { isStray, readParameters, sectionsIn, spellingOf, type Call } from './calls.js';

/** `all` fire within the time, or one of `any` fires and none of `unless` has within it. */
export interface TriggerGroup {
  readonly all?: readonly TriggerData[];
  readonly any?: readonly TriggerData[];
  readonly unless?: readonly TriggerData[];
  readonly within?: number;
}

export type TriggerData = TriggerGroup | Call;

export interface Triggers {
  /** Any one of them fires the rule. */
  readonly data: readonly TriggerData[];
  /** Undefined if one of them is not known. */
  readonly cast: Cast | undefined;
}

export const plainCast = ({ vocabulary, names }: FileContext, type = 'server'): Cast => ({
  vocabulary,
  names,
  self: vocabulary.typeName(type, STANDARD),
  roles: new Map(),
  values: [],
});

export function castOf(
  { owner, definition }: Offer<'trigger'>,
  { vocabulary, names, inGame }: FileContext,
): Cast {
  const { entity, standalone = entity, references = {}, values = [] } = definition;
  const self = vocabulary.typeName(inGame ? entity : standalone, owner);
  const roles = Object.entries({ ...references, [typeWord(self)]: self }).map(([name, type]) => {
    const many = type.endsWith('[]');
    const role: Role = { type: vocabulary.typeName(many ? type.slice(0, -2) : type, owner), many };
    return [name, role] as const;
  });
  return { vocabulary, names, self, roles: new Map(roles), values };
}

/** The subject is the first one's, and so is a name that several have. */
export function mergedCast(first: Cast, others: readonly Cast[]): Cast {
  const all = [...others, first];
  const values = [...new Set(all.flatMap((cast) => cast.values))];
  return { ...first, roles: new Map(all.flatMap(({ roles }) => [...roles])), values };
}

function together(parts: readonly Triggers[]): Triggers {
  const [first, ...others] = parts.flatMap(({ cast }) => cast ?? []);
  const known = first && others.length + 1 === parts.length;
  return {
    data: parts.flatMap(({ data }) => data),
    cast: known ? mergedCast(first, others) : undefined,
  };
}

function anyOf(parts: readonly Triggers[], site: Site): Triggers {
  const types = new Set(parts.flatMap(({ cast }) => (cast ? an(typeWord(cast.self)) : [])));
  if (types.size < 2) return together(parts);
  site.error(`These triggers are about ${[...types].join(' and ')}. Give each its own rule.`);
  return { data: [], cast: undefined };
}

function readOne(name: string, { data, site }: Written): Triggers {
  const offer = findOffer('trigger', name, site);
  if (!offer) return { data: [{ [name]: data }], cast: undefined };
  const cast = castOf(offer, site.file);
  if (site.file.inGame && offer.definition.outsideRounds) {
    site.error(
      `${offer.name} happens outside rounds. Put this rule in a file of standalone rules.`,
    );
  }
  // Its parameters are filled in once, before anything has happened to anyone.
  const early = site.with(plainCast(site.file));
  const values = readParameters(offer.definition.parameters ?? {}, { data, site: early });
  const type = findOffer('entity', cast.self, site);
  return { data: values ? [{ [spellingOf(offer, name)]: values }] : [], cast: type && cast };
}

function partsIn(data: Json, site: Site): Triggers[] {
  return sectionsIn(data, site, 'trigger').flatMap((entry) => {
    const { known, others } = keysOf(entry.data, ['any', 'all', 'unless', 'within'], entry.site);
    const inside = (key: string): Triggers[] | undefined => {
      const written = known.get(key);
      return written && partsIn(written.data, written.site);
    };
    const named = [...others].flatMap(([name, written]) =>
      isStray('trigger', name, others) ? [] : readOne(name, written),
    );
    const [any, all, unless] = [inside('any'), inside('all'), inside('unless')];
    const time = known.get('within');
    const within = time && duration().read(time.data, time.site);
    if (!time && (all ?? unless)) entry.site.error('This needs a time, such as "within: 5".');
    if (!all && !unless) time?.site.error('"within" belongs beside "all" or "unless".');
    const parts = [...named, ...(any ? [anyOf(any, entry.site)] : [])];
    if (all) parts.push({ ...together(all), data: [{ all: all.map(asOne), within }] });
    if (!unless) return parts;
    if (parts.length === 0) entry.site.error('"unless" needs a trigger beside it.');
    const main = anyOf(parts, entry.site);
    return { ...main, data: [{ any: main.data, unless: together(unless).data, within }] };
  });
}

const asOne = ({ data }: Triggers): TriggerData =>
  data.length === 1 && data[0] ? data[0] : { any: data };

export const readTriggers = (data: Json, site: Site): Triggers => anyOf(partsIn(data, site), site);
