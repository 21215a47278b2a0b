import type { Block } from '../world/block.js';
import type { Item } from '../world/item.js';
import type { Position } from '../world/position.js';
import type { Click } from './click.js';
import type { Player } from './player.js';

interface AtBlock {
  readonly position: Position;
  readonly block: Block;
}

/** What a host reports through `mayUseItem`. Each has a capability, such as `item:drop`. */
export interface ItemActions {
  /** From a slot or from the cursor. */
  drop: { readonly count: number };
  /** It is swapped into or out of the off-hand. */
  offHand: Record<never, never>;
  /** It is picked up, shift-clicked or gathered, in any window but a menu. */
  inventoryClick: { readonly button: 'left' | 'right'; readonly shift: boolean };
  /** It is put down from the cursor, in these slots. A container's count from 41. */
  inventoryPlace: { readonly into: readonly number[] };
  /** A number key moves it to or from this slot of the hotbar. */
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

/** Those, and the ones that the engine works out from what every host reports. */
export interface ItemUses extends ItemActions {
  interact: Click;
  blockBreak: AtBlock;
  blockPlace: AtBlock;
  /** A blow with it is about to land. */
  hurt: { readonly victim: Player; readonly amount: number };
  /** A blow with it has killed. */
  kill: { readonly victim: Player };
  /** It is in either hand or worn, and its owner starts or stops sneaking. */
  sneak: { readonly sneaking: boolean };
}

/** A use, without the item. */
export type ItemDeed<Kind extends keyof ItemUses = keyof ItemUses> = {
  [K in Kind]: { readonly kind: K } & ItemUses[K];
}[Kind];

export type ItemUse<Kind extends keyof ItemUses = keyof ItemUses> = ItemDeed<Kind> & {
  readonly item: Item;
  /** Of the player's inventory. Undefined for the cursor, and for a container's slot. */
  readonly slot: number | undefined;
};
