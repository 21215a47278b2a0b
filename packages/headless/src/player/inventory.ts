import { show } from '@arenakit/base';
import { InvalidArgumentError, readItem, type Item, type ItemInput } from '@arenakit/core';
import { SLOTS, stackTogether, STORAGE_SLOTS } from '@arenakit/core/internal';
import { itemFacts } from '@arenakit/game-data';
import { assertKnownItem } from '../items/known.js';

export const ARMOUR_SLOTS = [36, 37, 38, 39];

/** An item from a save or a map may have a type that Minecraft does not have. */
const UNKNOWN_STACK_SIZE = 64;
/** These patterns are in the order of `ARMOUR_SLOTS`. */
const ARMOUR_PATTERNS = [
  /_boots$/,
  /_leggings$/,
  /(_chestplate|:elytra)$/,
  /(_helmet|_head|_skull|:carved_pumpkin)$/,
];

export function stackSize({ type, maxStack }: Item): number {
  return maxStack ?? itemFacts(type)?.stackSize ?? UNKNOWN_STACK_SIZE;
}

/** Returns the armour slot that takes this type of item, if there is one. */
export function wornIn(type: string): number | undefined {
  return ARMOUR_SLOTS[ARMOUR_PATTERNS.findIndex((pattern) => pattern.test(type))];
}

/** Returns a copy of the item with another count, or null if the count is 0 or less. */
export function withCount(item: Item, count: number): Item | null {
  return count > 0 ? Object.freeze({ ...item, count }) : null;
}

export function assertSlot(slot: number, slots: number): void {
  if (Number.isInteger(slot) && slot >= 0 && slot < slots) return;
  throw new InvalidArgumentError(`Slot ${show(slot)} does not exist. Use 0 to ${slots - 1}.`);
}

/** Checks the arguments of `setSlot`, and returns the item that the slot should hold. */
export function readSlotChange(
  inventory: readonly (Item | null)[],
  slot: number,
  input: ItemInput | null,
): Item | null {
  assertSlot(slot, SLOTS);
  if (input === null) return null;
  const item = readItem(input);
  // An item that the player already has may have come from a map or a save. It can be moved even
  // if its type is unknown.
  if (!inventory.some((own) => own && stackTogether(own, item))) assertKnownItem(item);
  return item;
}

/** Fills matching stacks first, and then empty slots. `left` is the number that did not fit. */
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
