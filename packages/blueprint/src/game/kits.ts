import { param, type EntityData, type Param, type Site } from '@arenakit/actions';
import { fileParam } from '@arenakit/actions/internal';
import type { Item } from '@arenakit/core';
import type { KitOptions } from '@arenakit/match';
import { itemOf } from '../standard/items.js';
import { resource } from '../standard/resources.js';
import { mapValues, type ByName } from './by-name.js';

const MOST_KIT_ITEMS = 36;

/** The parts of a kit that hold one item each. */
type KitSlot = 'helmet' | 'chestplate' | 'leggings' | 'boots' | 'off-hand' | 'icon';

export type KitPlan = Readonly<Record<KitSlot, EntityData | undefined>> & {
  readonly name: string | undefined;
  readonly description: string | undefined;
  readonly items: readonly EntityData[];
  readonly effects: Readonly<Record<string, number>> | undefined;
  readonly permission: string | undefined;
};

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

export function kitOptions(plans: ByName<KitPlan>): ByName<KitOptions> {
  return mapValues(plans, (plan) => {
    const { name, description, effects, permission } = plan;
    const worn = (part: KitSlot): Item | undefined =>
      plan[part] === undefined ? undefined : itemOf(plan[part]);
    return {
      name,
      description,
      effects,
      permission,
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
