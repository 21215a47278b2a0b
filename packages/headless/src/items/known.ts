import { didYouMean, show } from '@arenakit/base';
import { InvalidArgumentError, readItem, type Item, type ItemInput } from '@arenakit/core';
import { withoutNamespace } from '@arenakit/core/internal';
import {
  GAME_VERSION,
  isKnownName,
  itemTable,
  itemTraitNames,
  POTIONS,
  type LazyTable,
  type NameTable,
} from '@arenakit/game-data';

const POTION_NAMES = new Set(POTIONS);

function assertKnown(
  category: string,
  name: string | undefined,
  table: LazyTable<NameTable>,
): void {
  if (name === undefined || isKnownName(table, name)) return;
  const names = Array.from(table().keys(), withoutNamespace).sort();
  const hint = didYouMean(withoutNamespace(name), names);
  throw new InvalidArgumentError(
    `Minecraft ${GAME_VERSION} has no ${category} ${show(name)}.${hint}`,
  );
}

/** Throws if Minecraft does not have the item's type, enchantments, trim or potion. */
export function assertKnownItem({ type, enchantments = {}, trim, potion }: Item): void {
  assertKnown('item', type, itemTable);
  for (const name of Object.keys(enchantments)) {
    assertKnown('enchantment', name, (version) => itemTraitNames(version).enchantments);
  }
  assertKnown('trim material', trim?.material, (version) => itemTraitNames(version).trimMaterials);
  assertKnown('trim pattern', trim?.pattern, (version) => itemTraitNames(version).trimPatterns);
  assertKnown('potion', potion, () => POTION_NAMES);
}

/**
 * Reads an item that a plugin makes, and refuses names that Minecraft does not have. Do not use it
 * for items from a save or a map: those items are kept even if they are unknown.
 */
export function readKnownItem(input: ItemInput): Item {
  const item = readItem(input);
  assertKnownItem(item);
  return item;
}
