import type { Json } from '@arenakit/core';
import { matchKeys, resolveFields } from '../params/structure.js';
import type { Site } from '../reading/site.js';
import type { Situation } from '../running/situation.js';
import {
  readCall,
  readTarget,
  reportMisplacedParameter,
  resolveCall,
  sectionsIn,
  selectorOfTarget,
  siteForTarget,
  type Call,
  type Target,
} from './calls.js';

const GROUPS = ['all', 'any', 'not'] as const;

/** Filters under `all`, `any` or `not`. A `not` group passes if none of its filters passes. */
export type FilterGroup = { readonly [Key in (typeof GROUPS)[number]]?: readonly FilterData[] } & {
  readonly for?: Target;
};

export type FilterData = FilterGroup | Call;

export const isGroup = (filter: FilterData): filter is FilterGroup =>
  GROUPS.some((key) => key in filter);

/** Reads filters. Several filters can be written as a list, or as several names in one section. */
export function readFilters(data: Json, site: Site): FilterData[] {
  return sectionsIn(data, site, 'filter').flatMap((entry) => {
    const { known, others } = matchKeys(entry.data, ['for', ...GROUPS], entry.site);
    const writtenTarget = known.get('for');
    const target = writtenTarget && readTarget(writtenTarget);
    if (writtenTarget && known.size + others.size === 1)
      writtenTarget.site.error('This needs a filter beside it.');
    const calls = [...others].flatMap(([name, written]): FilterData[] => {
      if (reportMisplacedParameter('filter', name, others)) return [];
      const call = readCall('filter', name, written, target);
      return call ? [call] : [];
    });
    const groups = GROUPS.flatMap((key) => {
      const group = known.get(key);
      const inner = group && readFilters(group.data, siteForTarget(target, group.site));
      return inner ? { [key]: inner, ...(target !== undefined && { for: target }) } : [];
    });
    return [...calls, ...groups];
  });
}

/** Returns one situation for each entity that `for` selects, with that entity as the subject. */
export function situationsFor(target: Target | undefined, situation: Situation): Situation[] {
  if (target === undefined) return [situation];
  const selector = selectorOfTarget(target, situation.symbols);
  return (
    selector?.select(situation).map((self) => situation.withSubject(selector.type, self)) ?? []
  );
}

function testCall(call: Call, situation: Situation): boolean {
  const resolved = resolveCall('filter', call, situation.symbols);
  if (!resolved) return false;
  const { offer, selector, data } = resolved;
  return selector.select(situation).some((subject) => {
    const current = situation.withTarget(call, selector.type, subject);
    const values = resolveFields(offer.definition.parameters ?? {}, data, current);
    return values !== undefined && offer.definition.test(subject, values, current);
  });
}

function test(filter: FilterData, situation: Situation): boolean {
  const before = situation.commits.length;
  const passed = isGroup(filter)
    ? situationsFor(filter.for, situation).some((current) => {
        const passes = (inner: FilterData): boolean => test(inner, current);
        return filter.all?.every(passes) ?? filter.any?.some(passes) ?? !filter.not?.some(passes);
      })
    : testCall(filter, situation);
  if (!passed) situation.commits.length = before;
  return passed;
}

/**
 * Returns whether all filters pass. Their `onPass` callbacks are collected in `situation.commits`,
 * and the caller must run them.
 */
export const passes = (filters: readonly FilterData[], situation: Situation): boolean =>
  test({ all: filters }, situation);
