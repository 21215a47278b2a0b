import { OFF_HAND, SLOTS } from '@arenakit/core/internal';

/** The host's number for each slot of a window. The slots of the crafting grid have no number. */
export type Layout = readonly (number | undefined)[];

const from = (first: number, length: number): number[] =>
  Array.from({ length }, (_, i) => first + i);

const BACKPACK_AND_HOTBAR = [...from(9, 27), ...from(0, 9)];

export const INVENTORY_LAYOUT: Layout = [
  ...Array<undefined>(5).fill(undefined),
  ...from(36, 4).reverse(),
  ...BACKPACK_AND_HOTBAR,
  OFF_HAND,
];

export const chestLayout = (size: number): Layout => [...from(SLOTS, size), ...BACKPACK_AND_HOTBAR];
