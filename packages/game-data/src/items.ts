import { ITEMS_JSON } from './generated/items.js';
import { lazyTable, withNamespace } from './lazy-table.js';

/** The facts about one type of item. */
export interface ItemFacts {
  readonly id: number;
  /** The name without `minecraft:`. */
  readonly name: string;
  readonly stackSize: number;
  /** How much of the hunger bar it fills, out of 20. It is undefined for an item that is not food. */
  readonly foodPoints: number | undefined;
  /** How much saturation a food gives. Saturation is used up before the hunger bar goes down. */
  readonly saturation: number | undefined;
}

type ItemRow = [name: string, stackSize: number, foodPoints?: number, saturation?: number];

/** Returns every item, including air. An item's index is its id. */
export const itemsById = lazyTable((version): readonly ItemFacts[] => {
  const rows = JSON.parse(ITEMS_JSON[version]) as ItemRow[];
  return rows.map(([name, stackSize, foodPoints, saturation], id) => ({
    id,
    name,
    stackSize,
    foodPoints,
    saturation,
  }));
});

/**
 * Returns every item by its type, such as `minecraft:apple`. Air is left out, because a client
 * refuses air where it expects an item.
 */
export const itemTable = lazyTable((version): ReadonlyMap<string, ItemFacts> => {
  const items = itemsById(version).filter(({ name }) => name !== 'air');
  return new Map(items.map((item) => [withNamespace(item.name), item]));
});
