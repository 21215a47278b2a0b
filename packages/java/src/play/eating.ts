import { consumableFacts } from '@arenakit/game-data';
import { itemInUse, SHIELD } from '@arenakit/headless/internal';
import type { SessionContext } from './session-context.js';

const isMealOrShield = (type = ''): boolean =>
  type === SHIELD || consumableFacts(type) !== undefined;

/** Starts to eat, to drink or to block, if the item in the slot is for that. The host times a meal. */
export function startMealOrShield({ player, client }: SessionContext, slot: number): void {
  if (isMealOrShield(player.inventory[slot]?.type)) client.startUsing(slot);
}

export function stopMealOrShield({ player, client }: SessionContext): void {
  if (isMealOrShield(itemInUse(player)?.item.type)) client.stopUsing();
}
