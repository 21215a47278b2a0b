import { show } from '@arenakit/base';
import { InvalidArgumentError, type Item } from '@arenakit/core';
import { readItemType, stackTogether } from '@arenakit/core/internal';
import { presentBodyOf, type Viewer } from '../viewers/audience.js';
import { item, type ItemLike } from './builder.js';

/**
 * Selects items. A type matches every item of that type. An item or a builder matches the items
 * that differ from it only in their count.
 */
export type ItemMatch = ItemLike | ((item: Item) => boolean) | { is(item: Item): boolean };

function matcher(match: ItemMatch, player: Viewer): (stack: Item) => boolean {
  if (typeof match === 'function') return match;
  if (typeof match === 'string') {
    const type = readItemType(match);
    return (stack) => stack.type === type;
  }
  if ('is' in match) return (stack) => match.is(stack);
  const sample = item(match).build(player);
  return (stack) => stackTogether(stack, sample);
}

/** Counts the matching items in every slot, including armour and the off-hand. */
export function countItems(player: Viewer, match: ItemMatch): number {
  const matches = matcher(match, player);
  const { inventory } = presentBodyOf(player);
  return inventory.reduce((sum, stack) => sum + (stack && matches(stack) ? stack.count : 0), 0);
}

/** Gives items to a player, in their language. Returns the items that did not fit. */
export function addItems(player: Viewer, ...items: readonly ItemLike[]): Item[] {
  const body = presentBodyOf(player);
  return items
    .map((each) => item(each).build(body))
    .map((stack) => ({ ...stack, count: body.give(stack) }))
    .filter(({ count }) => count > 0);
}

/**
 * Removes `count` matching items, or all of them if there is no count. If the player has too few,
 * it removes nothing and returns false.
 *
 * @example
 * ```ts
 * import { addItems, removeItems } from 'arenakit/ui';
 *
 * if (removeItems(player, 'emerald', 3)) addItems(player, 'bow');
 * ```
 */
export function removeItems(player: Viewer, match: ItemMatch, count?: number): boolean {
  if (count !== undefined && !(Number.isSafeInteger(count) && count >= 0)) {
    throw new InvalidArgumentError(`A count is a whole number from 0, not ${show(count)}.`);
  }
  const body = presentBodyOf(player);
  const matches = matcher(match, player);
  if (countItems(player, matches) < (count ?? 1)) return false;
  let remaining = count ?? Infinity;
  for (const [slot, stack] of body.inventory.entries()) {
    if (remaining === 0 || !stack || !matches(stack)) continue;
    const kept = Math.max(0, stack.count - remaining);
    body.setSlot(slot, kept > 0 ? { ...stack, count: kept } : null);
    remaining -= stack.count - kept;
  }
  return true;
}
