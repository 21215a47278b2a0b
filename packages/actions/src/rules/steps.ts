import { guard } from '@arenakit/base';
import type { Json, Player } from '@arenakit/core';
import { duration } from '../params/scalars.js';
import { keysOf, refuseKeys, resolveFields, type Written } from '../params/structure.js';
import type { Site } from '../reading/site.js';
import type { Situation } from '../running/situation.js';
import { STANDARD } from '../vocabulary/entities.js';
import {
  aimedAt,
  isStray,
  prepare,
  readCall,
  readTarget,
  sectionsIn,
  type Call,
  type Target,
} from './calls.js';
import { passes, readFilters, situationsFor, type FilterData } from './filters.js';

/** For each of `for`, and `after` a delay: `do` if the filters pass, and otherwise `else`. */
export interface Block {
  readonly for?: Target;
  readonly after?: number;
  readonly if?: readonly FilterData[];
  readonly do: readonly Step[];
  readonly else?: readonly Step[];
}

export type Step = Block | { readonly wait: number } | Call;

export const BLOCK_KEYS = ['for', 'after', 'if', 'do', 'then', 'else'];

export function readBlock(known: ReadonlyMap<string, Written>, outer: Site): Block | undefined {
  const read = <T>(key: string, site: Site, as: (data: Json, at: Site) => T): T | undefined => {
    const written = known.get(key);
    return written && as(written.data, written.site.with(site.cast));
  };
  const target = read('for', outer, (data, at) => readTarget({ data, site: at }));
  const lost = known.has('for') && target === undefined;
  const site = lost ? outer.with(undefined) : aimedAt(target, outer);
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

/** A list, or several names in one section, gives several, in their order. */
export function readSteps(data: Json, site: Site): Step[] {
  return sectionsIn(data, site, 'action').flatMap((entry): Step[] => {
    const { known, others } = keysOf(entry.data, BLOCK_KEYS, entry.site);
    const aim = known.get('for');
    if (known.size > (aim ? 1 : 0) || others.size === 0) {
      const block = readBlock(known, entry.site);
      if (block) refuseKeys(others, BLOCK_KEYS);
      return block ? [block] : (entry.site.error('Put its actions under "do".') ?? []);
    }
    const target = aim && readTarget(aim);
    return [...others].flatMap(([name, written]): Step[] => {
      if (name.toLowerCase() === 'wait') {
        const wait = duration().read(written.data, written.site);
        return wait === undefined ? [] : [{ wait }];
      }
      const call = !isStray('action', name, others) && readCall('action', name, written, target);
      return call ? [call] : [];
    });
  });
}

function runCall(call: Call, situation: Situation): void {
  const prepared = prepare('action', call, situation.cast);
  if (!prepared) return;
  const { offer, route, data } = prepared;
  const { definition } = offer;
  const careful = route.type === `${STANDARD}:player` && !definition.anyTime;
  const run = (subject: unknown): unknown => {
    if (!situation.live || (careful && !situation.isAsBefore(subject as Player))) return undefined;
    const now = situation.using(call, route.type, subject);
    const values = resolveFields(definition.parameters ?? {}, data, now);
    return values && definition.run(subject, values, now);
  };
  const what = `${situation.title}: the action ${offer.name}`;
  for (const subject of route.follow(situation)) guard(situation.mg.log, what, run, subject);
}

export function runBlock(block: Block, outer: Situation): void {
  for (const situation of situationsFor(block.for, outer)) {
    const run = (): void => {
      const now = situation.afresh();
      const passed = !block.if || passes(block.if, now);
      for (const commit of now.commits) commit();
      runSteps(passed ? block.do : (block.else ?? []), situation);
    };
    if (block.after === undefined) run();
    else situation.wait(block.after, run);
  }
}

export function runSteps(steps: readonly Step[], situation: Situation): void {
  for (const [index, step] of steps.entries()) {
    if (!situation.live) return;
    if ('wait' in step) {
      return situation.wait(step.wait as number, () => runSteps(steps.slice(index + 1), situation));
    }
    if ('do' in step) runBlock(step as Block, situation);
    else runCall(step, situation);
  }
}
