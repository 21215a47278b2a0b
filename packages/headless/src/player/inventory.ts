import { InvalidArgumentError, sameJson, show, type Item } from '@arenakit/core';

export const SLOTS = 41;
export const HOTBAR_SLOTS = 9;
export const ARMOUR_SLOTS = [36, 37, 38, 39];
const STORAGE_SLOTS = 36;

const SINGLE =
  /(_sword|_shovel|_pickaxe|_axe|_hoe|_helmet|_chestplate|_leggings|_boots|_bed|_bucket|potion|bow|:shield|:trident|:mace|:elytra|:shears|:fishing_rod|:flint_and_steel|:totem_of_undying)$/;
const SIXTEEN = /(_sign|_banner|:snowball|:egg|:ender_pearl|:bucket)$/;

export function stackSize(type: string): number {
  if (SINGLE.test(type)) return 1;
  return SIXTEEN.test(type) ? 16 : 64;
}

/** Whether two items differ in nothing but their counts. */
export function stackTogether(a: Item, b: Item): boolean {
  return a.type === b.type && sameJson([a.name, a.lore, a.data], [b.name, b.lore, b.data]);
}

/** The item with another count, or null for none. */
export function withCount(item: Item, count: number): Item | null {
  return count > 0 ? Object.freeze({ ...item, count }) : null;
}

export function assertSlot(slot: number, slots: number): void {
  if (Number.isInteger(slot) && slot >= 0 && slot < slots) return;
  throw new InvalidArgumentError(`Slot ${show(slot)} does not exist. Use 0 to ${slots - 1}.`);
}

/** Tops up matching stacks, then fills empty slots. `left` is how many did not fit. */
export function addItem(
  before: readonly (Item | null)[],
  item: Item,
): { slots: (Item | null)[]; left: number } {
  const slots = [...before];
  let left = item.count;
  for (const wantEmpty of [false, true]) {
    for (let slot = 0; slot < STORAGE_SLOTS && left > 0; slot++) {
      const there = slots[slot];
      if (wantEmpty ? there : !there || !stackTogether(there, item)) continue;
      const count = there?.count ?? 0;
      const moved = Math.max(0, Math.min(left, stackSize(item.type) - count));
      slots[slot] = withCount(item, count + moved);
      left -= moved;
    }
  }
  return { slots, left };
}
