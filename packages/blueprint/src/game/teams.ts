import { param, type Site } from '@arenakit/actions';
import { fileParam, matchName, Param } from '@arenakit/actions/internal';
import { didYouMean } from '@arenakit/base';
import type { NameColor, Spot } from '@arenakit/core';
import { NAME_COLORS } from '@arenakit/core/internal';
import type { TeamOptions } from '@arenakit/match';
import { mapValues, type ByName } from './by-name.js';

export interface TeamPlan {
  readonly name: string | undefined;
  readonly color: NameColor | undefined;
  readonly size: number | undefined;
  readonly spawns: readonly Spot[];
}

const colorOf = (id: string, { color }: TeamPlan): NameColor | undefined =>
  color ?? (matchName(id, NAME_COLORS) as NameColor | undefined);

function checkTeams(plans: ByName<TeamPlan>, site: Site): void {
  if (site.file.names.get('team')?.size === 1) site.error('A game needs two teams, or none.');
  for (const [id, plan] of Object.entries(plans)) {
    if (!colorOf(id, plan))
      site
        .at(id)
        .error(
          `A team that is not named after a colour needs a "color".${didYouMean(id, NAME_COLORS)}`,
        );
  }
}

export function teams(): Param<ByName<TeamPlan>> {
  const team = param.section({
    name: param.text().optional(),
    color: param
      .choice(NAME_COLORS)
      .optional()
      .describe('The default is the one that it is named after.'),
    size: param.integer({ min: 1 }).optional().describe('The most players that it takes.'),
    spawns: param.list(param.spot()).default([]).describe("The default is the arena's."),
  });
  const { spec } = fileParam
    .table(team, { names: 'team', key: fileParam.title() })
    .refine(checkTeams);
  const names = param.list(param.text());
  return new Param({
    ...spec,
    schema: { anyOf: [spec.schema, { type: 'array', items: { enum: NAME_COLORS } }] },
    read(data, site) {
      const listed = Array.isArray(data) && names.read(data, site);
      return spec.read(listed ? Object.fromEntries(listed.map((id) => [id, null])) : data, site);
    },
  });
}

export const teamOptions = (plans: ByName<TeamPlan>): ByName<TeamOptions> =>
  mapValues(plans, (plan, id) => ({
    name: plan.name,
    size: plan.size,
    color: colorOf(id, plan) ?? 'white',
  }));
