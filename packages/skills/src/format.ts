import { param, type EntityData, type Library, type Site } from '@arenakit/actions';
import {
  fileParam,
  isSection,
  matchName,
  normalizeName,
  Param,
  type FilterData,
  type Messages,
  type Rule,
  type Step,
} from '@arenakit/actions/internal';
import { didYouMean, show } from '@arenakit/base';

export const HIGHEST_LEVEL = 1000;

export interface PoolPlan {
  readonly name: string | undefined;
  /** The rules that add experience to this pool. */
  readonly earn: readonly Rule[];
}

export interface LevelPlan {
  readonly requires: readonly FilterData[] | undefined;
  readonly 'on-buy': readonly Step[] | undefined;
  readonly 'on-level-up': readonly Step[] | undefined;
}

export interface SkillPlan extends LevelPlan {
  readonly name: string | undefined;
  readonly description: readonly string[];
  readonly icon: EntityData;
  readonly path: string;
  readonly 'max-level': number;
  /** For each pool, the cost of each level in order. Later levels repeat the last cost. */
  readonly costs: Readonly<Record<string, readonly number[]>>;
  readonly levels: Readonly<Record<string, LevelPlan>>;
  readonly auto: boolean;
  readonly visible: 'always' | 'never' | 'when-available';
}

/** A checked skill tree. It is plain data, and reading it again produces the same tree. */
export interface TreePlan {
  readonly name: string;
  readonly messages: Messages;
  readonly pools: Readonly<Record<string, PoolPlan>>;
  readonly skills: Readonly<Record<string, SkillPlan>>;
  readonly rules: readonly Rule[];
}

/** A parameter for one entry of `earn`, which is a rule with an `amount` in place of actions. */
function earnRule(): Param<Rule> {
  const rule = fileParam.rule();
  const amount = param.integer({ min: 1 });
  const part = (name: string): Record<string, string> => ({ $ref: `#/definitions/${name}` });
  const properties = {
    when: part('triggers'),
    for: part('target'),
    if: part('filters'),
    amount: amount.schema,
  };
  return new Param({
    expects: 'a section with when and amount',
    schema: {
      type: 'object',
      properties,
      required: ['when', 'amount'],
      additionalProperties: false,
    },
    read(data, site) {
      const entries = Object.entries(isSection(data) ? data : {});
      const [key, given] = entries.find(([typed]) => normalizeName(typed) === 'amount') ?? [];
      const whole = entries.some(([typed]) => typed === 'do');
      if (key === undefined) {
        return whole ? rule.read(data, site) : site.error('This needs "when" and "amount".');
      }
      if (whole) site.at('do').error('This only earns its amount. Put actions under "rules".');
      const adding = {
        pool: String(site.path[1]),
        amount: amount.read(given ?? null, site.at(key)) ?? 1,
      };
      const rest = entries.filter(([typed]) => typed !== key);
      return rule.read({ ...Object.fromEntries(rest), do: { 'add-experience': adding } }, site);
    },
  });
}

/** A folder may have any name, so this warns only of a name that looks like a misspelt skill. */
function checkPath(path: string, site: Site): void {
  const [top = ''] = path.split('/').map((part) => part.trim());
  const ids = [...(site.file.names.get('skill')?.keys() ?? [])].filter((id) => id !== site.path[1]);
  const hint = top && !matchName(top, ids) && didYouMean(top, ids);
  if (hint) site.warn(`${show(top)} is a folder of its own.${hint}`);
}

function skill(): Param<unknown, SkillPlan> {
  const subject = { entity: 'player', values: ['skill', 'level'] };
  const level = {
    requires: fileParam.filters(subject).optional().describe('Filters that must pass.'),
    'on-buy': fileParam
      .steps(subject)
      .optional()
      .describe('Actions that take a price, such as items. A grant skips them.'),
    'on-level-up': fileParam
      .steps(subject)
      .optional()
      .describe('Actions, with {{skill}} and {{level}}.'),
  };
  const amounts = param.list(param.integer({ min: 0 }));
  return param
    .section({
      name: param.text().optional().describe('Markup, or the key of a message.'),
      description: param.list(param.text()).default([]),
      icon: param.entity('item').default('book'),
      path: param
        .text()
        .refine(checkPath)
        .default('')
        .describe('Its place in the menu, such as warrior/defence.'),
      'max-level': param.integer({ min: 1, max: HIGHEST_LEVEL }).default(1),
      ...level,
      costs: fileParam
        .table(amounts, { key: fileParam.name('pool') })
        .default({})
        .describe('Experience by pool: one amount, or a list with one for each level.'),
      levels: fileParam
        .table(param.section(level))
        .default({})
        .describe('More for single levels, by number.'),
      auto: param.boolean().default(false).describe('Levels up by itself as soon as it can.'),
      visible: param.choice(['always', 'never', 'when-available']).default('always'),
    })
    .refine(({ levels, costs, 'max-level': highest }, site) => {
      for (const [pool, { length }] of Object.entries(costs)) {
        if (length <= highest) continue;
        site.at('costs', pool).warn(`This has ${length} amounts, but max-level is ${highest}.`);
      }
      for (const key of Object.keys(levels)) {
        if (/^[1-9]\d*$/.test(key) && Number(key) <= highest) continue;
        site.at('levels', key).error(`Expected a level from 1 to ${highest}, which is max-level.`);
      }
    });
}

export function treeFormat(libraries: readonly Library[] = []): Param<unknown, TreePlan> {
  const pool = param.section({
    name: param.text().optional().describe('Markup, or the key of a message.'),
    earn: param.list(earnRule()).default([]).describe('What feeds it.'),
  });
  const key = fileParam.title();
  return param.section({
    format: fileParam.format(),
    name: key.default('Skills').describe('Its command and its full names follow from this.'),
    ...Object.fromEntries(libraries.flatMap(({ sections = {} }) => Object.entries(sections))),
    messages: fileParam.messages(),
    pools: fileParam
      .table(pool, { names: 'pool', key })
      .default({})
      .describe('Sorts of experience.'),
    skills: fileParam.table(skill(), { names: 'skill', key }),
    rules: param.list(fileParam.rule()).default([]),
  });
}
