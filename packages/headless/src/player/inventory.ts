import { show } from '@arenakit/base';
import { InvalidArgumentError, type Item } from '@arenakit/core';
import { stackTogether, STORAGE_SLOTS } from '@arenakit/core/internal';

export const ARMOUR_SLOTS = [36, 37, 38, 39];

const GEAR =
  /(_sword|_shovel|_pickaxe|_axe|_hoe|_helmet|_chestplate|_leggings|_boots|_armor|bow|_on_a_stick|:(shield|trident|mace|elytra|shears|fishing_rod|flint_and_steel|totem_of_undying|spyglass|brush|saddle|goat_horn|debug_stick))$/;
const BULKY =
  /(_bed|_bucket|potion|shulker_box|minecart|_boat|_raft|bundle|_stew|_soup|_banner_pattern|:cake|:music_disc_\w+|:(writable|enchanted|knowledge)_book)$/;
const SIXTEEN =
  /(_sign|_banner|:(snowball|egg|ender_pearl|bucket|written_book|armor_stand|honey_bottle))$/;
/** In the order of `ARMOUR_SLOTS`. */
const WORN = [
  /_boots$/,
  /_leggings$/,
  /(_chestplate|:elytra)$/,
  /(_helmet|_head|_skull|:carved_pumpkin)$/,
];

export function stackSize({ type, maxStack }: Item): number {
  if (maxStack !== undefined) return maxStack;
  if (GEAR.test(type) || BULKY.test(type)) return 1;
  return SIXTEEN.test(type) ? 16 : 64;
}

/** The armour slot that takes this type, if any does. */
export function wornIn(type: string): number | undefined {
  return ARMOUR_SLOTS[WORN.findIndex((pattern) => pattern.test(type))];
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
      const moved = Math.max(0, Math.min(left, stackSize(item) - count));
      slots[slot] = withCount(item, count + moved);
      left -= moved;
    }
  }
  return { slots, left };
}
