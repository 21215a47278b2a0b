import { param, type EntityData, type Site } from '@arenakit/actions';
import { fileParam, Param, spelledAs } from '@arenakit/actions/internal';
import { didYouMean } from '@arenakit/base';
import { readItem, type Item, type ItemInput, type NameColor, type Spot } from '@arenakit/core';
import { NAME_COLORS } from '@arenakit/core/internal';
import type { KitOptions, TeamOptions } from '@arenakit/match';
import { resource } from '../standard/resources.js';

const MOST_KIT_ITEMS = 36;

/** The parts of a kit that are one item. */
type Single = 'helmet' | 'chestplate' | 'leggings' | 'boots' | 'off-hand' | 'icon';

export interface TeamPlan {
  readonly name: string | undefined;
  readonly color: NameColor | undefined;
  readonly size: number | undefined;
  readonly spawns: readonly Spot[];
}

export type KitPlan = Readonly<Record<Single, EntityData | undefined>> & {
  readonly name: string | undefined;
  readonly description: string | undefined;
  readonly items: readonly EntityData[];
  readonly effects: Readonly<Record<string, number>> | undefined;
  readonly permission: string | undefined;
};

type ByName<T> = Readonly<Record<string, T>>;

const colorOf = (id: string, { color }: TeamPlan): NameColor | undefined =>
  color ?? (spelledAs(id, NAME_COLORS) as NameColor | undefined);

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
  const { form } = fileParam
    .table(team, { names: 'team', key: fileParam.title() })
    .refine(checkTeams);
  const names = param.list(param.text());
  return new Param({
    ...form,
    schema: { anyOf: [form.schema, { type: 'array', items: { enum: NAME_COLORS } }] },
    read(data, site) {
      const listed = Array.isArray(data) && names.read(data, site);
      return form.read(listed ? Object.fromEntries(listed.map((id) => [id, null])) : data, site);
    },
  });
}

function checkKits(plans: ByName<KitPlan>, site: Site): void {
  const all = Object.entries(plans);
  if (all.length > 0 && all.every(([, { permission }]) => permission)) {
    site.error('One kit must need no permission.');
  }
  for (const [id, { items }] of all) {
    if (items.length > MOST_KIT_ITEMS)
      site.at(id, 'items').error(`A kit has up to ${MOST_KIT_ITEMS} items.`);
  }
}

export function kits(): Param<ByName<KitPlan>> {
  const item = param.entity('item');
  const worn = item.optional();
  const kit = param.section({
    name: param.text().optional(),
    description: param.text().optional(),
    icon: worn,
    items: param.list(item).default([]),
    helmet: worn,
    chestplate: worn,
    leggings: worn,
    boots: worn,
    'off-hand': worn,
    effects: fileParam
      .table(param.integer({ min: 1, max: 256 }), { key: resource('effect') })
      .optional()
      .describe('Levels, by effect.'),
    permission: param.text().optional().describe("The node after the game's id."),
  });
  return fileParam.table(kit, { names: 'kit', key: fileParam.title() }).refine(checkKits);
}

const mapped = <A, B>(all: ByName<A>, change: (one: A, id: string) => B): ByName<B> =>
  Object.fromEntries(Object.entries(all).map(([id, one]) => [id, change(one, id)]));

export const teamOptions = (plans: ByName<TeamPlan>): ByName<TeamOptions> =>
  mapped(plans, (plan, id) => ({
    name: plan.name,
    size: plan.size,
    color: colorOf(id, plan) ?? 'white',
  }));

export function kitOptions(plans: ByName<KitPlan>): ByName<KitOptions> {
  const itemOf = (data: EntityData): Item => readItem(data as ItemInput);
  return mapped(plans, (plan) => {
    const { name, description, effects, permission } = plan;
    const worn = (part: Single): Item | undefined =>
      plan[part] === undefined ? undefined : itemOf(plan[part]);
    return {
      ...{ name, description, effects, permission },
      icon: worn('icon'),
      items: plan.items.map(itemOf),
      helmet: worn('helmet'),
      chestplate: worn('chestplate'),
      leggings: worn('leggings'),
      boots: worn('boots'),
      offHand: worn('off-hand'),
    };
  });
}
