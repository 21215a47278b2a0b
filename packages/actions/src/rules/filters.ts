import type { Json } from '@arenakit/core';
import { keysOf, resolveFields } from '../params/structure.js';
import type { Site } from '../reading/site.js';
import type { Situation } from '../running/situation.js';
import {
  aimedAt,
  isStray,
  prepare,
  readCall,
  readTarget,
  routeOf,
  sectionsIn,
  type Call,
  type Target,
} from './calls.js';

const GROUPS = ['all', 'any', 'not'] as const;

/** `not` passes if none of its filters does. */
export type FilterGroup = { readonly [Key in (typeof GROUPS)[number]]?: readonly FilterData[] } & {
  readonly for?: Target;
};

export type FilterData = FilterGroup | Call;

export const isGroup = (filter: FilterData): filter is FilterGroup =>
  GROUPS.some((key) => key in filter);

/** A list, or several names in one section, gives several. */
export function readFilters(data: Json, site: Site): FilterData[] {
  return sectionsIn(data, site, 'filter').flatMap((entry) => {
    const { known, others } = keysOf(entry.data, ['for', ...GROUPS], entry.site);
    const aim = known.get('for');
    const target = aim && readTarget(aim);
    if (aim && known.size + others.size === 1) aim.site.error('This needs a filter beside it.');
    const calls = [...others].flatMap(([name, written]): FilterData[] => {
      if (isStray('filter', name, others)) return [];
      const call = readCall('filter', name, written, target);
      return call ? [call] : [];
    });
    const groups = GROUPS.flatMap((key) => {
      const group = known.get(key);
      const inner = group && readFilters(group.data, aimedAt(target, group.site));
      return inner ? { [key]: inner, ...(target !== undefined && { for: target }) } : [];
    });
    return [...calls, ...groups];
  });
}

/** Each situation that `for` leads to, with someone else as its subject. */
export function situationsFor(target: Target | undefined, situation: Situation): Situation[] {
  if (target === undefined) return [situation];
  const route = routeOf(target, situation.cast);
  return route?.follow(situation).map((self) => situation.about(route.type, self)) ?? [];
}

function testCall(call: Call, situation: Situation): boolean {
  const prepared = prepare('filter', call, situation.cast);
  if (!prepared) return false;
  const { offer, route, data } = prepared;
  return route.follow(situation).some((subject) => {
    const now = situation.using(call, route.type, subject);
    const values = resolveFields(offer.definition.parameters ?? {}, data, now);
    return values !== undefined && offer.definition.test(subject, values, now);
  });
}

function test(filter: FilterData, situation: Situation): boolean {
  const before = situation.commits.length;
  const passed = isGroup(filter)
    ? situationsFor(filter.for, situation).some((now) => {
        const passes = (inner: FilterData): boolean => test(inner, now);
        return filter.all?.every(passes) ?? filter.any?.some(passes) ?? !filter.not?.some(passes);
      })
    : testCall(filter, situation);
  if (!passed) situation.commits.length = before;
  return passed;
}

/** Whether all pass. What they leave for `onPass` is in `situation.commits`, and has not run. */
export const passes = (filters: readonly FilterData[], situation: Situation): boolean =>
  test({ all: filters }, situation);
