import { param, type DataOf, type EntityData, type Param, type Site } from '@arenakit/actions';
import { fileParam } from '@arenakit/actions/internal';
import type { Item, Minigame } from '@arenakit/core';
import type { Gear, LevelOptions, OfferOptions } from '@arenakit/match';
import { GEAR } from '@arenakit/match/internal';
import { itemOf, items } from '../standard/items.js';
import { label } from '../standard/labels.js';
import { resource } from '../standard/resources.js';
import type { ByName } from './by-name.js';
import type { LabelOf } from './labels.js';
import { price, priceOf, type PricePlan } from './prices.js';

type Optional<D> = Param<unknown, D | undefined>;
type Slot = 'icon' | 'helmet' | 'chestplate' | 'leggings' | 'boots';

type GoodsFields = Record<Slot, Optional<EntityData>> &
  Record<'name' | 'description', Optional<string>> &
  Record<'items' | 'replaces', Optional<readonly EntityData[]>> & {
    effects: Optional<ByName<number>>;
    enchant: Optional<Partial<Record<Gear, ByName<number>>>>;
  };

type LevelPlan = DataOf<GoodsFields> & { readonly price: PricePlan | undefined };

export type OfferPlan = LevelPlan & {
  readonly category: string | undefined;
  readonly 'team-color': boolean;
  readonly permanent: boolean;
  readonly team: boolean;
  readonly group: string | undefined;
  readonly levels: readonly LevelPlan[] | undefined;
};

/** An offer with levels has only these of a level's keys. */
const SHOWN_KEYS = ['name', 'description', 'icon'];

function goodsFields(): GoodsFields {
  const item = param.entity('item').optional();
  const level = param.integer({ min: 1, max: 255 });
  const enchantments = fileParam.table(level).optional();
  return {
    name: label().optional(),
    description: label().optional(),
    icon: item,
    items: items().optional(),
    helmet: item,
    chestplate: item,
    leggings: item,
    boots: item,
    replaces: items().optional().describe('The buyer gives these up.'),
    effects: fileParam
      .table(level, { key: resource('effect') })
      .optional()
      .describe('Levels, by effect.'),
    enchant: param
      .section(Object.fromEntries(GEAR.map((gear) => [gear, enchantments])))
      .optional()
      .describe('Such as { sword: { sharpness: 1 } }.'),
  };
}

function checkOffer(plan: OfferPlan, site: Site): void {
  if (!plan.levels) {
    if (!plan.price && !site.hasErrors) site.error('This offer needs a "price", or "levels".');
    return;
  }
  if (plan.levels.length === 0 && !site.hasErrors) site.at('levels').error('This needs a level.');
  for (const key of ['price', ...Object.keys(goodsFields())]) {
    if (key in plan && !SHOWN_KEYS.includes(key)) site.at(key).error('Put this in each level.');
  }
}

export const offer = (): Param<unknown, OfferPlan> =>
  param
    .section({
      price: price().optional(),
      ...goodsFields(),
      category: param.text().optional().describe("The default is the shop's first."),
      'team-color': param.boolean().default(false).describe("White blocks take the team's colour."),
      permanent: param.boolean().default(false).describe('It is given again at each respawn.'),
      team: param.boolean().default(false).describe('It is permanent, and for the whole team.'),
      group: param.text().optional().describe('A later offer of a group replaces an earlier one.'),
      levels: param
        .list(param.section({ price: price(), ...goodsFields() }))
        .optional()
        .describe('They are bought in order.'),
    })
    .refine(checkOffer);

export function offerOptions(plan: OfferPlan, mg: Minigame, labelOf: LabelOf): OfferOptions {
  const itemIfAny = (data: EntityData | undefined): Item | undefined =>
    data === undefined ? undefined : itemOf(data);
  const shown = (level: LevelPlan): Pick<LevelOptions, 'name' | 'description' | 'icon'> => ({
    name: labelOf(level.name),
    description: labelOf(level.description),
    icon: itemIfAny(level.icon),
  });
  const levelOptions = (level: LevelPlan): LevelOptions => ({
    ...shown(level),
    price: priceOf(level.price ?? [], mg),
    items: level.items?.map(itemOf),
    helmet: itemIfAny(level.helmet),
    chestplate: itemIfAny(level.chestplate),
    leggings: itemIfAny(level.leggings),
    boots: itemIfAny(level.boots),
    replaces: level.replaces?.map((data) => itemOf(data).type),
    effects: level.effects,
    enchant: level.enchant,
  });
  const { category, permanent, team, group, levels } = plan;
  const common = { category, permanent, team, group, teamColor: plan['team-color'] };
  if (levels) return { ...common, ...shown(plan), levels: levels.map(levelOptions) };
  return { ...common, ...levelOptions(plan) };
}
