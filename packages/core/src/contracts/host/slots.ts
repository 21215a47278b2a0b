// A player's inventory, as every host numbers it: hotbar, storage, armour from the feet up, off-hand.
export const SLOTS = 41;
export const HOTBAR_SLOTS = 9;
/** With the hotbar. */
export const STORAGE_SLOTS = 36;
export const OFF_HAND = 40;
