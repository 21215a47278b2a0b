import type { Item, ItemUses, MGPlayer, Player } from '@arenakit/core';

/** The event that every hook of a custom item receives. */
export interface ItemEvent {
  readonly player: Player;
  /** The player as a member of one of this plugin's rounds, if they are in one. */
  readonly member: MGPlayer | undefined;
  readonly item: Item;
  /**
   * The slot in the player's inventory. It is undefined for the cursor and for a container's slot.
   */
  readonly slot: number | undefined;
}

type After<Details = unknown> = (event: ItemEvent & Details) => unknown;
type Before<Kind extends keyof ItemUses> = After<ItemUses[Kind] & { readonly cancel: () => void }>;

/**
 * The hooks of a custom item. They run in rounds and outside them, after the config and the events
 * have allowed the action. If you define a hook that the host does not support, a warning is
 * logged.
 */
export interface ItemHooks {
  /** The item has entered the main hand, for any reason. */
  readonly onHeld?: After;
  /**
   * The item has left the main hand. This follows every `onHeld`, and runs before a round swaps the
   * player's belongings.
   */
  readonly onUnheld?: After;
  /** The player starts or stops sneaking while holding or wearing the item. */
  readonly onSneak?: After<ItemUses['sneak']>;
  /** The player clicks with either button. This runs after `onLeftClick` or `onRightClick`. */
  readonly onInteract?: Before<'interact'>;
  readonly onLeftClick?: Before<'interact'>;
  readonly onRightClick?: Before<'interact'>;
  /** The player breaks a block with the item in hand. */
  readonly onBlockBreak?: Before<'blockBreak'>;
  /** The player places the item as a block. */
  readonly onBlockPlace?: Before<'blockPlace'>;
  /** The player hits another player with the item. */
  readonly onHurt?: Before<'hurt'>;
  /** A hit with the item has killed a player. This runs before `player:died`. */
  readonly onKill?: After<ItemUses['kill']>;
  /** The player hits a mob with the item. */
  readonly onHurtMob?: Before<'hurtMob'>;
  /** A hit with the item has killed a mob. This runs before `entity:died`. */
  readonly onKillMob?: After<ItemUses['killMob']>;
  /** The player drops the item from a slot or the cursor. This does not run when they die. */
  readonly onDrop?: Before<'drop'>;
  /** The player swaps the item into or out of the off-hand. */
  readonly onOffHand?: Before<'offHand'>;
  /** The player picks the item up in an inventory, or shift-clicks it. */
  readonly onInventoryClick?: Before<'inventoryClick'>;
  /** The player puts the item down from the cursor. */
  readonly onInventoryPlace?: Before<'inventoryPlace'>;
  /** The player moves the item with a number key. */
  readonly onInventoryHotbar?: Before<'inventoryHotbar'>;
  readonly onShoot?: Before<'shoot'>;
  readonly onFish?: Before<'fish'>;
  /** The player picks sweet berries or glow berries with the item in hand. */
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
  hurtMob: 'onHurtMob',
  killMob: 'onKillMob',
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
