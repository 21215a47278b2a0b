import type { Block } from '../world/block.js';
import type { Item } from '../world/item.js';
import type { Position } from '../world/position.js';
import type { Click } from './click.js';
import type { Mob } from './mob.js';
import type { Player } from './player.js';

interface AtBlock {
  readonly position: Position;
  readonly block: Block;
}

/**
 * The actions that a host reports through `mayUseItem`. Each has a capability, such as `item:drop`.
 */
export interface ItemActions {
  /** The item is dropped from a slot or from the cursor. */
  drop: { readonly count: number };
  /** The item is swapped into or out of the off-hand. */
  offHand: Record<never, never>;
  /** The item is picked up, shift-clicked or gathered, in any window except a menu. */
  inventoryClick: { readonly button: 'left' | 'right'; readonly shift: boolean };
  /** The item is put down from the cursor into these slots. A container's slots start at 41. */
  inventoryPlace: { readonly into: readonly number[] };
  /** A number key moves the item to or from this slot of the hotbar. */
  inventoryHotbar: { readonly hotbarSlot: number };
  /** `force` is how far the bow was drawn, from 0 to 1. */
  shoot: { readonly force: number };
  fish: { readonly phase: 'cast' | 'catch' | 'reel' };
  /** Berries are picked, and their plant stays. */
  harvest: AtBlock;
}

export const ITEM_ACTIONS = [
  'drop',
  'offHand',
  'inventoryClick',
  'inventoryPlace',
  'inventoryHotbar',
  'shoot',
  'fish',
  'harvest',
] as const satisfies readonly (keyof ItemActions)[];

/**
 * Every use of an item: the `ItemActions`, and the uses that the engine works out from other
 * reports.
 */
export interface ItemUses extends ItemActions {
  interact: Click;
  blockBreak: AtBlock;
  blockPlace: AtBlock;
  /** A hit with the item is about to do damage. */
  hurt: { readonly victim: Player; readonly amount: number };
  /** A hit with the item has killed a player. */
  kill: { readonly victim: Player };
  /** A hit with the item is about to do damage to a mob. */
  hurtMob: { readonly entity: Mob; readonly amount: number };
  /** A hit with the item has killed a mob. */
  killMob: { readonly entity: Mob };
  /** The player starts or stops sneaking while they wear the item or hold it in either hand. */
  sneak: { readonly sneaking: boolean };
}

/** The details of a use, without the item and its slot. */
export type ItemDeed<Kind extends keyof ItemUses = keyof ItemUses> = {
  [K in Kind]: { readonly kind: K } & ItemUses[K];
}[Kind];

export type ItemUse<Kind extends keyof ItemUses = keyof ItemUses> = ItemDeed<Kind> & {
  readonly item: Item;
  /**
   * The item's slot in the player's inventory. It is undefined for the cursor and for a container's
   * slot.
   */
  readonly slot: number | undefined;
};
