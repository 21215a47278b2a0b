import { didYouMean } from '@arenakit/base';
import type { Json } from '@arenakit/core';
import { isSection, Param, sharedSchema } from '../params/param.js';
import { text } from '../params/scalars.js';
import { matchKeys, refuseKeys } from '../params/structure.js';
import type { Site, SubjectType } from '../reading/site.js';
import { readFilters, type FilterData } from './filters.js';
import { BLOCK_KEYS, readBlock, readSteps, type Step, type StepBlock } from './steps.js';
import { baseSymbols, readTriggers, type TriggerData } from './triggers.js';

/** A checked rule. It is plain data, and reading it again produces the same rule. */
export interface Rule extends StepBlock {
  readonly name?: string;
  readonly when: readonly TriggerData[];
}

const RULE_KEYS = ['name', 'when', ...BLOCK_KEYS];

function readRule(data: Json, site: Site): Rule | undefined {
  if (!isSection(data)) return site.expected('a rule, with "when" and "do"', data);
  const { known, others } = matchKeys(data, RULE_KEYS, site);
  refuseKeys(others, RULE_KEYS);
  const title = known.get('name');
  const when = known.get('when');
  const name = title && text().read(title.data, title.site);
  const triggers = when && readTriggers(when.data, when.site);
  const block = readBlock(known, site.withSymbols(triggers?.symbols));
  for (const [key, part] of Object.entries({ when, do: block })) {
    const misspelt = [...others.keys()].some((typed) => didYouMean(typed, [key]));
    if (!part && !misspelt) site.error(`This rule needs "${key}".`);
  }
  return (
    triggers && block && { ...(name !== undefined && { name }), when: triggers.data, ...block }
  );
}

/**
 * Creates a parameter that remembers its source, so that it can be read again when plugins are
 * loaded or unloaded.
 */
function rereadable<D extends object>(
  expects: string,
  definition: string,
  read: (data: Json, site: Site) => D | undefined,
  subject?: SubjectType,
): Param<D> {
  const readWithSymbols = (data: Json, site: Site): D | undefined => {
    const symbols = baseSymbols(site.file, subject?.entity);
    return read(data, site.withSymbols({ ...symbols, values: subject?.values ?? [] }));
  };
  return new Param({
    expects,
    schema: sharedSchema(definition),
    read(data, site) {
      const value = readWithSymbols(data, site);
      const source = { path: site.path, subject, reread: (at: Site) => readWithSymbols(data, at) };
      if (value) site.file.sources.set(value, source);
      return value;
    },
  });
}

/** A parameter for a rule with `when`, `if` and `do`. Pass the result to `RuleSet.start`. */
export const rule = (): Param<Rule> => rereadable('a rule', 'rule', readRule);

/** A parameter for filters that must all pass. Pass the result to `RuleSet.condition`. */
export const filters = (subject: SubjectType): Param<readonly FilterData[]> =>
  rereadable('filters', 'filters', readFilters, subject);

/** A parameter for actions that run in order. Pass the result to `RuleSet.sequence`. */
export const steps = (subject: SubjectType): Param<readonly Step[]> =>
  rereadable('actions', 'actions', readSteps, subject);
