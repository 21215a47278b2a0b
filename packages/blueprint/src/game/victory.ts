import { param, type Site } from '@arenakit/actions';
import { fileParam, isSection, Param, scalarText } from '@arenakit/actions/internal';
import { Stage, type Json, type Minigame } from '@arenakit/core';
import { bestScore, firstTo, lastStanding, victory as victoryFeature } from '@arenakit/match';
import type { StagePlans } from './stages.js';

export interface VictoryPlan {
  readonly 'first-to': number | undefined;
  readonly 'last-standing': boolean;
  readonly 'best-score': boolean;
  readonly overtime: string | undefined;
  readonly podium: string | undefined;
}

/** Converts a name such as `last-standing`, or a list of names and sections, to one section. */
function asSection(data: Json): Json {
  const entries = [data]
    .flat()
    .flatMap((one: Json): [string, Json | undefined][] =>
      isSection(one) ? Object.entries(one) : [[scalarText(one) ?? '', true]],
    );
  return Object.fromEntries(entries);
}

export function victory(): Param<VictoryPlan> {
  const { spec } = param.section({
    'first-to': param
      .integer({ min: 1 })
      .optional()
      .describe('The first side with this score wins.'),
    'last-standing': param.boolean().default(false).describe('The last side in play wins.'),
    'best-score': param.boolean().default(false).describe('The best score wins when time is up.'),
    overtime: fileParam
      .name('stage')
      .optional()
      .describe('The stage that a tie for best score leads to.'),
    podium: fileParam
      .name('stage')
      .optional()
      .describe('A stage of phase resetting, before the end.'),
  });
  const one = { anyOf: [spec.schema, { enum: ['last-standing', 'best-score'] }] };
  return new Param({
    expects: 'a condition, such as last-standing',
    schema: { anyOf: [one, { type: 'array', items: one }] },
    read: (data, site) => spec.read(asSection(data), site),
  });
}

export function checkVictory(plan: VictoryPlan, stages: StagePlans, site: Site): void {
  for (const [key, phase] of [
    ['overtime', Stage.PLAYING],
    ['podium', Stage.RESETTING],
  ] as const) {
    const name = plan[key];
    if (name === undefined) continue;
    const own = Object.values<string>(Stage).includes(name) ? undefined : stages[name];
    if (own && (own.phase ?? Stage.PLAYING) === phase) continue;
    site.at(key).error(`This must be a stage of your own, of phase ${phase}.`);
  }
  if (plan.overtime && !plan['best-score'])
    site.at('overtime').error('This needs best-score beside it.');
}

export function setUpVictory(mg: Minigame, plan: VictoryPlan): void {
  const rules = mg.use(victoryFeature);
  if (plan['first-to'] !== undefined) rules.when(firstTo(plan['first-to']));
  if (plan['last-standing']) rules.when(lastStanding());
  if (plan['best-score']) rules.when(bestScore({ overtime: plan.overtime }));
  rules.setPodium(plan.podium);
}
