import type { Item, ItemUses, MGPlayer, Player } from '@arenakit/core';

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

/** docs/items.md says when each runs, and on which hosts. */
export interface ItemHooks {
  readonly onHeld?: After;
  /** Follows every `onHeld`, and comes before a round swaps the player's belongings. */
  readonly onUnheld?: After;
  readonly onSneak?: After<ItemUses['sneak']>;
  /** With either button. It runs after the next two. */
  readonly onInteract?: Before<'interact'>;
  readonly onLeftClick?: Before<'interact'>;
  readonly onRightClick?: Before<'interact'>;
  readonly onBlockBreak?: Before<'blockBreak'>;
  readonly onBlockPlace?: Before<'blockPlace'>;
  /** Its holder strikes someone. */
  readonly onHurt?: Before<'hurt'>;
  readonly onKill?: After<ItemUses['kill']>;
  readonly onDrop?: Before<'drop'>;
  readonly onOffHand?: Before<'offHand'>;
  readonly onInventoryClick?: Before<'inventoryClick'>;
  readonly onInventoryPlace?: Before<'inventoryPlace'>;
  readonly onInventoryHotbar?: Before<'inventoryHotbar'>;
  readonly onShoot?: Before<'shoot'>;
  readonly onFish?: Before<'fish'>;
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
