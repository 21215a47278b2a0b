import { show } from '@arenakit/base';
import { InvalidArgumentError, readItem, type Item } from '@arenakit/core';
import { stackTogether } from '@arenakit/core/internal';
import { presentBodyOf, type Viewer } from '../viewers/audience.js';
import { item, type ItemLike } from './builder.js';

/** A type matches all of that type, and an item or builder only its like, whatever the count. */
export type ItemMatch = ItemLike | ((item: Item) => boolean) | { is(item: Item): boolean };

function matcher(match: ItemMatch, player: Viewer): (stack: Item) => boolean {
  if (typeof match === 'function') return match;
  if (typeof match === 'string') {
    const { type } = readItem(match);
    return (stack) => stack.type === type;
  }
  if ('is' in match) return (stack) => match.is(stack);
  const sample = item(match).build(player);
  return (stack) => stackTogether(stack, sample);
}

/** In every slot, armour and off-hand included. */
export function countItems(player: Viewer, match: ItemMatch): number {
  const matches = matcher(match, player);
  const { inventory } = presentBodyOf(player);
  return inventory.reduce((sum, stack) => sum + (stack && matches(stack) ? stack.count : 0), 0);
}

/** In the player's language. Returns what did not fit. */
export function addItems(player: Viewer, ...items: readonly ItemLike[]): Item[] {
  const body = presentBodyOf(player);
  return items
    .map((each) => item(each).build(body))
    .map((stack) => ({ ...stack, count: body.give(stack) }))
    .filter(({ count }) => count > 0);
}

/** All or nothing: false, with nothing taken, if they have fewer. Without a count, takes all. */
export function removeItems(player: Viewer, match: ItemMatch, count?: number): boolean {
  if (count !== undefined && !(Number.isSafeInteger(count) && count >= 0)) {
    throw new InvalidArgumentError(`A count is a whole number from 0, not ${show(count)}.`);
  }
  const body = presentBodyOf(player);
  const matches = matcher(match, player);
  if (countItems(player, matches) < (count ?? 1)) return false;
  let owed = count ?? Infinity;
  for (const [slot, stack] of body.inventory.entries()) {
    if (owed === 0 || !stack || !matches(stack)) continue;
    const kept = Math.max(0, stack.count - owed);
    body.setSlot(slot, kept > 0 ? { ...stack, count: kept } : null);
    owed -= stack.count - kept;
  }
  return true;
}
