import { guard } from '@arenakit/base';
import type { Json, Player } from '@arenakit/core';
import { STANDARD } from '../offers/names.js';
import { duration } from '../params/scalars.js';
import { matchKeys, refuseKeys, resolveFields, type LocatedValue } from '../params/structure.js';
import type { Site } from '../reading/site.js';
import type { Situation } from '../running/situation.js';
import {
  readCall,
  readTarget,
  reportMisplacedParameter,
  resolveCall,
  sectionsIn,
  siteForTarget,
  type Call,
  type Target,
} from './calls.js';
import { passes, readFilters, situationsFor, type FilterData } from './filters.js';

/**
 * A group of actions. It runs once for each entity of `for`, after the delay `after`. It runs `do`
 * if the filters pass, and `else` if they do not.
 */
export interface StepBlock {
  readonly for?: Target;
  readonly after?: number;
  readonly if?: readonly FilterData[];
  readonly do: readonly Step[];
  readonly else?: readonly Step[];
}

export type Step = StepBlock | { readonly wait: number } | Call;

export const BLOCK_KEYS = ['for', 'after', 'if', 'do', 'then', 'else'];

export function readBlock(
  known: ReadonlyMap<string, LocatedValue>,
  outer: Site,
): StepBlock | undefined {
  const read = <T>(key: string, site: Site, as: (data: Json, at: Site) => T): T | undefined => {
    const written = known.get(key);
    return written && as(written.data, written.site.withSymbols(site.symbols));
  };
  const target = read('for', outer, (data, at) => readTarget({ data, site: at }));
  const invalidTarget = known.has('for') && target === undefined;
  const site = invalidTarget ? outer.withSymbols(undefined) : siteForTarget(target, outer);
  if (known.has('do')) known.get('then')?.site.error('"then" is the same as "do". Use only one.');
  if (!known.has('if')) known.get('else')?.site.error('"else" needs an "if" beside it.');
  const block = {
    for: target,
    after: read('after', site, (data, at) => duration().read(data, at)),
    if: read('if', site, readFilters),
    do: read('do', site, readSteps) ?? read('then', site, readSteps),
    else: read('else', site, readSteps),
  };
  const set = Object.entries(block).filter(([, value]) => value !== undefined);
  return block.do && { ...Object.fromEntries(set), do: block.do };
}

/**
 * Reads actions in their written order. Several actions can be written as a list, or as several
 * names in one section.
 */
export function readSteps(data: Json, site: Site): Step[] {
  return sectionsIn(data, site, 'action').flatMap((entry): Step[] => {
    const { known, others } = matchKeys(entry.data, BLOCK_KEYS, entry.site);
    const writtenTarget = known.get('for');
    if (known.size > (writtenTarget ? 1 : 0) || others.size === 0) {
      const block = readBlock(known, entry.site);
      if (block) refuseKeys(others, BLOCK_KEYS);
      return block ? [block] : (entry.site.error('Put its actions under "do".') ?? []);
    }
    const target = writtenTarget && readTarget(writtenTarget);
    return [...others].flatMap(([name, written]): Step[] => {
      if (name.toLowerCase() === 'wait') {
        const wait = duration().read(written.data, written.site);
        return wait === undefined ? [] : [{ wait }];
      }
      const call =
        !reportMisplacedParameter('action', name, others) &&
        readCall('action', name, written, target);
      return call ? [call] : [];
    });
  });
}

function runCall(call: Call, situation: Situation): void {
  const resolved = resolveCall('action', call, situation.symbols);
  if (!resolved) return;
  const { offer, selector, data } = resolved;
  const { definition } = offer;
  const checksMembership = selector.type === `${STANDARD}:player` && !definition.anyTime;
  const run = (subject: unknown): unknown => {
    situation.countAction();
    if (!situation.active || (checksMembership && !situation.hasSameMembership(subject as Player)))
      return undefined;
    const current = situation.withTarget(call, selector.type, subject);
    const values = resolveFields(definition.parameters ?? {}, data, current);
    return values && definition.run(subject, values, current);
  };
  const what = `${situation.title}: the action ${offer.name}`;
  for (const subject of selector.select(situation)) guard(situation.mg.log, what, run, subject);
}

export function runBlock(block: StepBlock, outer: Situation): void {
  for (const situation of situationsFor(block.for, outer)) {
    const run = (): void => {
      const current = situation.withoutCommits();
      const passed = !block.if || passes(block.if, current);
      for (const commit of current.commits) commit();
      runSteps(passed ? block.do : (block.else ?? []), situation);
    };
    if (block.after === undefined) run();
    else situation.wait(block.after, run);
  }
}

export function runSteps(steps: readonly Step[], situation: Situation): void {
  for (const [index, step] of steps.entries()) {
    if (!situation.active) return;
    if ('wait' in step) {
      return situation.wait(step.wait as number, () => runSteps(steps.slice(index + 1), situation));
    }
    if ('do' in step) runBlock(step as StepBlock, situation);
    else runCall(step, situation);
  }
}
