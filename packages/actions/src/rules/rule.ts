import { didYouMean } from '@arenakit/base';
import type { Json } from '@arenakit/core';
import { isSection, Param, sharedSchema } from '../params/param.js';
import { text } from '../params/scalars.js';
import { keysOf, refuseKeys } from '../params/structure.js';
import type { Site } from '../reading/site.js';
import { readFilters, type FilterData } from './filters.js';
import { BLOCK_KEYS, readBlock, readSteps, type Block, type Step } from './steps.js';
import { plainCast, readTriggers, type TriggerData } from './triggers.js';

/** A rule as it was understood. It is plain data, and reads as itself. */
export interface Rule extends Block {
  readonly name?: string;
  readonly when: readonly TriggerData[];
}

/** What filters and actions that stand outside a rule can refer to. */
export interface Subject {
  /** The type of `self`. */
  readonly entity: string;
  /** The text and numbers that they are given, for messages. */
  readonly values?: readonly string[];
}

const RULE_KEYS = ['name', 'when', ...BLOCK_KEYS];

function readRule(data: Json, site: Site): Rule | undefined {
  if (!isSection(data)) return site.expected('a rule, with "when" and "do"', data);
  const { known, others } = keysOf(data, RULE_KEYS, site);
  refuseKeys(others, RULE_KEYS);
  const [title, when] = [known.get('name'), known.get('when')];
  const name = title && text().read(title.data, title.site);
  const triggers = when && readTriggers(when.data, when.site);
  const block = readBlock(known, site.with(triggers?.cast));
  for (const [key, part] of Object.entries({ when, do: block })) {
    const misspelt = [...others.keys()].some((typed) => didYouMean(typed, [key]));
    if (!part && !misspelt) site.error(`This rule needs "${key}".`);
  }
  return (
    triggers && block && { ...(name !== undefined && { name }), when: triggers.data, ...block }
  );
}

/** Remembers how it was written, so that it can be read again whenever plugins come and go. */
function script<D extends object>(
  expects: string,
  definition: string,
  read: (data: Json, site: Site) => D | undefined,
  subject?: Subject,
): Param<D> {
  const inCast = (data: Json, site: Site): D | undefined => {
    const cast = plainCast(site.file, subject?.entity);
    return read(data, site.with({ ...cast, values: subject?.values ?? [] }));
  };
  return new Param({
    expects,
    schema: sharedSchema(definition),
    read(data, site) {
      const value = inCast(data, site);
      const origin = { path: site.path, subject, reread: (at: Site) => inCast(data, at) };
      if (value) site.file.origins.set(value, origin);
      return value;
    },
  });
}

/** `when`, `if` and `do`, for `Rulebook.start`. */
export const rule = (): Param<Rule> => script('a rule', 'rule', readRule);

/** Filters that must all pass, for `Rulebook.condition`. */
export const filters = (subject: Subject): Param<readonly FilterData[]> =>
  script('filters', 'filters', readFilters, subject);

/** Actions in sequence, for `Rulebook.sequence`. */
export const steps = (subject: Subject): Param<readonly Step[]> =>
  script('actions', 'actions', readSteps, subject);
