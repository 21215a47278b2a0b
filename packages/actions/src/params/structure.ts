import { didYouMean, show } from '@arenakit/base';
import type { Json, JsonObject } from '@arenakit/core';
import { matchName, normalizeName, readNumber } from '../reading/scalars.js';
import type { Site } from '../reading/site.js';
import type { Situation } from '../running/situation.js';
import {
  isList,
  isSection,
  Param,
  scalarText,
  type DataOf,
  type Params,
  type ValuesOf,
} from './param.js';

/** A piece of data, and the place where it was written. */
export interface LocatedValue {
  readonly data: Json;
  readonly site: Site;
}

/**
 * Matches the keys of a section to the expected keys, however they are spelled. Keys that match
 * none of them are returned in `others`.
 */
export function matchKeys(
  section: JsonObject,
  keys: readonly string[],
  site: Site,
): { known: Map<string, LocatedValue>; others: Map<string, LocatedValue> } {
  const known = new Map<string, LocatedValue>();
  const others = new Map<string, LocatedValue>();
  for (const [typed, data] of Object.entries(section)) {
    if (data === undefined) continue;
    const key = matchName(typed, keys);
    const written = { data, site: site.at(typed) };
    if (key === undefined) others.set(typed, written);
    else if (known.has(key)) written.site.error(`${show(key)} is set twice. Remove one of them.`);
    else known.set(key, written);
  }
  return { known, others };
}

export function refuseKeys(
  others: ReadonlyMap<string, LocatedValue>,
  keys: readonly string[],
): void {
  for (const [typed, { site }] of others) {
    const all = keys.length > 0 ? ` There are: ${keys.slice(0, 20).join(', ')}.` : '';
    site.error(`There is no key ${show(typed)} here.${didYouMean(typed, keys) || all}`);
  }
}

/**
 * Reads the fields in their declared order, so that a field can use the names that an earlier field
 * declares.
 */
export function readFields<P extends Params>(
  fields: P,
  { known, others }: ReturnType<typeof matchKeys>,
  site: Site,
): DataOf<P> | undefined {
  refuseKeys(others, Object.keys(fields));
  let complete = true;
  const entries = Object.entries(fields).flatMap(([key, field]) => {
    const { fallback } = field.options;
    const given = known.get(key);
    const isSet = given !== undefined && given.data !== null;
    let value = isSet ? field.read(given.data, given.site.withSymbols(site.symbols)) : undefined;
    if (fallback?.data !== undefined) value ??= field.read(fallback.data, site.at(key));
    const misspelt = [...others.keys()].some((typed) => didYouMean(typed, [key]));
    if (!isSet && !fallback && !misspelt) {
      site.error(`${show(key)} is missing. It takes ${field.spec.expects}.`);
    }
    complete &&= value !== undefined || fallback !== undefined;
    return value === undefined ? [] : [[key, value] as const];
  });
  return complete ? (Object.fromEntries(entries) as DataOf<P>) : undefined;
}

export function resolveFields<P extends Params>(
  fields: P,
  data: object,
  situation: Situation,
): ValuesOf<P> | undefined {
  const values: Record<string, unknown> = {};
  for (const [key, given] of Object.entries(data)) {
    values[key] = fields[key]?.resolve(given, situation);
    if (values[key] === undefined) return undefined;
  }
  return values as ValuesOf<P>;
}

export function fieldsSchema(fields: Params): JsonObject {
  const entries = Object.entries(fields);
  const required = entries.flatMap(([key, { options }]) => (options.fallback ? [] : key));
  return {
    type: 'object',
    properties: Object.fromEntries(entries.map(([key, field]) => [key, field.schema])),
    required: required.length > 0 ? required : undefined,
    additionalProperties: false,
  };
}

/**
 * A parameter for a section with fixed keys. Upper and lower case, `-` and `_` do not matter in a
 * key. A key with no value counts as left out.
 */
export function section<P extends Params>(fields: P): Param<ValuesOf<P>, DataOf<P>> {
  const keys = Object.keys(fields);
  const expects = `a section with ${keys.slice(0, 6).join(', ')}${keys.length > 6 ? '…' : ''}`;
  return new Param({
    expects,
    keys,
    schema: fieldsSchema(fields),
    read: (data, site) =>
      isSection(data)
        ? readFields(fields, matchKeys(data, keys, site), site)
        : site.expected(expects, data, isList(data) ? '' : ' A key needs a colon and a space.'),
    resolve: (data, situation) => resolveFields(fields, data, situation),
  });
}

/** Returns the items of a list. A single value counts as a list with one item. */
export function itemsOf(data: Json, site: Site): LocatedValue[] {
  return isList(data)
    ? data.map((item, index) => ({ data: item, site: site.at(index) }))
    : [{ data, site }];
}

const isNumbers = (data: Json): boolean =>
  isList(data) &&
  data.length > 0 &&
  data.every((n) => readNumber(scalarText(n) ?? '') !== undefined);

/** A parameter for a list. A single value counts as a list with one item. */
export function list<T, D>(of: Param<T, D>): Param<readonly T[], readonly D[]> {
  const { expects, schema, keys } = of.spec;
  return new Param({
    expects: `${expects}, or a list of those`,
    keys,
    schema: { anyOf: [schema, { type: 'array', items: schema }] },
    read(data, site) {
      // [0, 65, 0] is one position.
      const items = keys?.includes('x') && isNumbers(data) ? [{ data, site }] : itemsOf(data, site);
      return items.flatMap((item) => {
        const value = of.read(item.data, item.site);
        return value === undefined ? [] : [value];
      });
    },
    resolve: (data, situation) =>
      data.map((item) => of.resolve(item, situation)).filter((item) => item !== undefined),
  });
}

interface TableOptions {
  /**
   * Declares the keys as the file's names of this sort. `fileParam.name` and `param.entity` then
   * accept them.
   */
  readonly names?: string;
  /** Checks each key. */
  readonly key?: Param<string>;
}

/** Like `record`, but for the sections of a file. Their values are used as they were read. */
export function table<T, D>(
  of: Param<T, D>,
  { names, key: keyParam }: TableOptions = {},
): Param<Readonly<Record<string, D>>> {
  return new Param({
    expects: 'a section of names',
    schema: { type: 'object', additionalProperties: { anyOf: [of.schema, { type: 'null' }] } },
    read(data, site) {
      const entries = Object.entries(isSection(data) ? data : {});
      // All names are declared first, so that each entry can refer to any other entry.
      const named = new Map<string, unknown>(entries.map(([key]) => [key, undefined]));
      if (names !== undefined) site.file.names.set(names, named);
      if (!isSection(data)) return site.expected('a section of names', data);
      const seen = new Set<string>();
      const values = entries.flatMap(([typed, given]) => {
        const at = site.at(typed);
        if (seen.has(normalizeName(typed)))
          at.error('This is here twice, since names ignore case.');
        seen.add(normalizeName(typed));
        const key = keyParam ? keyParam.read(typed, at) : typed;
        const value = of.read(given ?? (of.spec.keys ? {} : null), at);
        named.set(typed, value);
        return key === undefined || value === undefined ? [] : [[key, value] as const];
      });
      return Object.fromEntries(values);
    },
  });
}

/**
 * A parameter for a section whose keys the rule's author chooses. An entry is left out if its value
 * refers to something that is not there.
 */
export function record<T, D>(
  of: Param<T, D>,
): Param<Readonly<Record<string, T>>, Readonly<Record<string, D>>> {
  return new Param<Readonly<Record<string, T>>, Readonly<Record<string, D>>>({
    ...table(of).spec,
    resolve(data, situation) {
      const entries = Object.entries(data).flatMap(([key, given]) => {
        const value = of.resolve(given, situation);
        return value === undefined ? [] : [[key, value] as const];
      });
      return Object.fromEntries(entries);
    },
  });
}
