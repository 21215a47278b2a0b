// Every host numbers an inventory in this order: hotbar, storage, armour from the feet up,
// off-hand.
export const SLOTS = 41;
export const HOTBAR_SLOTS = 9;
/** This count includes the hotbar. */
export const STORAGE_SLOTS = 36;
export const OFF_HAND = 40;
