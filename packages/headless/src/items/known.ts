import { didYouMean, show } from '@arenakit/base';
import { InvalidArgumentError, readItem, type Item, type ItemInput } from '@arenakit/core';
import { withoutNamespace } from '@arenakit/core/internal';
import { ENCHANTMENT_NAMES, ITEM_NAMES, TRIM_MATERIAL_NAMES, TRIM_PATTERN_NAMES } from './names.js';

const POTION_NAMES = `
water mundane thick awkward night_vision long_night_vision invisibility long_invisibility leaping
long_leaping strong_leaping fire_resistance long_fire_resistance swiftness long_swiftness
strong_swiftness slowness long_slowness strong_slowness turtle_master long_turtle_master
strong_turtle_master water_breathing long_water_breathing healing strong_healing harming
strong_harming poison long_poison strong_poison regeneration long_regeneration strong_regeneration
strength long_strength strong_strength weakness long_weakness luck slow_falling long_slow_falling
wind_charged weaving oozing infested
`;

const listed = (names: string): string[] =>
  names
    .trim()
    .split(/\s+/)
    .map((name) => `minecraft:${name}`);

/** In the order of Java Edition's registry. */
export const POTIONS: readonly string[] = listed(POTION_NAMES);

const KNOWN = {
  item: new Set(listed(ITEM_NAMES)),
  enchantment: new Set(listed(ENCHANTMENT_NAMES)),
  'trim material': new Set(listed(TRIM_MATERIAL_NAMES)),
  'trim pattern': new Set(listed(TRIM_PATTERN_NAMES)),
  potion: new Set(POTIONS),
};

function assertKnown(what: keyof typeof KNOWN, name: string | undefined): void {
  if (name === undefined || KNOWN[what].has(name)) return;
  const hint = didYouMean(withoutNamespace(name), Array.from(KNOWN[what], withoutNamespace));
  throw new InvalidArgumentError(`Minecraft 1.21.4 has no ${what} ${show(name)}.${hint}`);
}

export function assertKnownItem({ type, enchantments = {}, trim, potion }: Item): void {
  assertKnown('item', type);
  for (const name of Object.keys(enchantments)) assertKnown('enchantment', name);
  assertKnown('trim material', trim?.material);
  assertKnown('trim pattern', trim?.pattern);
  assertKnown('potion', potion);
}

/** For what a plugin makes. What a save or a map holds is kept, whether it is known or not. */
export function readKnownItem(input: ItemInput): Item {
  const item = readItem(input);
  assertKnownItem(item);
  return item;
}
