import type { Item, ItemUses, MGPlayer, Player } from '@arenakit/core';

/** What every hook of a custom item is handed. */
export interface ItemEvent {
  readonly player: Player;
  /** Their membership of one of this plugin's rounds. */
  readonly member: MGPlayer | undefined;
  readonly item: Item;
  /** Of their inventory. Undefined for the cursor, and for a container's slot. */
  readonly slot: number | undefined;
}

type After<Details = unknown> = (event: ItemEvent & Details) => unknown;
type Before<Kind extends keyof ItemUses> = After<ItemUses[Kind] & { readonly cancel: () => void }>;

/**
 * They run in rounds and outside them, once the config and the events have allowed the action. Defining
 * one that the host cannot raise logs a warning.
 */
export interface ItemHooks {
  /** It has entered the main hand, by any cause. */
  readonly onHeld?: After;
  /** Follows every `onHeld`, and comes before a round swaps the player's belongings. */
  readonly onUnheld?: After;
  /** While it is in a hand or worn. */
  readonly onSneak?: After<ItemUses['sneak']>;
  /** With either button. It runs after the next two. */
  readonly onInteract?: Before<'interact'>;
  readonly onLeftClick?: Before<'interact'>;
  readonly onRightClick?: Before<'interact'>;
  /** With it in hand. */
  readonly onBlockBreak?: Before<'blockBreak'>;
  /** It is placed. */
  readonly onBlockPlace?: Before<'blockPlace'>;
  /** Its holder strikes someone. */
  readonly onHurt?: Before<'hurt'>;
  /** That blow has killed. It runs before `player:died`. */
  readonly onKill?: After<ItemUses['kill']>;
  /** From a slot or the cursor, but not at a death. */
  readonly onDrop?: Before<'drop'>;
  /** It is swapped into or out of the off-hand. */
  readonly onOffHand?: Before<'offHand'>;
  /** It is picked up or shift-clicked. */
  readonly onInventoryClick?: Before<'inventoryClick'>;
  /** It is put down from the cursor. */
  readonly onInventoryPlace?: Before<'inventoryPlace'>;
  /** A number key moves it. */
  readonly onInventoryHotbar?: Before<'inventoryHotbar'>;
  readonly onShoot?: Before<'shoot'>;
  readonly onFish?: Before<'fish'>;
  /** Sweet or glow berries are picked with it in hand. */
  readonly onHarvest?: Before<'harvest'>;
}

export type HookName = keyof ItemHooks;

export const HOOK_OF = {
  sneak: 'onSneak',
  interact: 'onInteract',
  blockBreak: 'onBlockBreak',
  blockPlace: 'onBlockPlace',
  hurt: 'onHurt',
  kill: 'onKill',
  drop: 'onDrop',
  offHand: 'onOffHand',
  inventoryClick: 'onInventoryClick',
  inventoryPlace: 'onInventoryPlace',
  inventoryHotbar: 'onInventoryHotbar',
  shoot: 'onShoot',
  fish: 'onFish',
  harvest: 'onHarvest',
} as const satisfies Record<keyof ItemUses, HookName>;

export const CLICK_HOOKS = { left: 'onLeftClick', right: 'onRightClick' } as const;

export const HOOK_NAMES: readonly HookName[] = [
  'onHeld',
  'onUnheld',
  ...Object.values(CLICK_HOOKS),
  ...Object.values(HOOK_OF),
];
