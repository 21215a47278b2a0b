import { createRandom } from '@arenakit/base';
import type { Item } from '@arenakit/core';
import { FULL, OFF_HAND, stackTogether } from '@arenakit/core/internal';
import { consumableFacts, potionEffects, type ConsumableFacts } from '@arenakit/game-data';
import { addItem, withCount } from '../player/inventory.js';
import type { HeadlessPlayer } from '../player/player.js';
import { giveEffects } from './effects.js';
import { feed } from './hunger.js';
import { canDraw, isDrawn } from './projectiles/weapons.js';
import { itemInUse, SHIELD } from './shield.js';

/** Takes one item from the slot, and gives the player its bowl, bottle or bucket. */
export function useUp(
  player: HeadlessPlayer,
  slot: number,
  item: Item,
  leaves: string | undefined,
): void {
  const rest = withCount(item, item.count - 1);
  const container = leaves === undefined ? null : Object.freeze({ type: leaves, count: 1 });
  player.put(slot, rest ?? container);
  if (!rest || !container) return;
  const { slots, left } = addItem(player.inventory, container);
  if (left === 0) player.edit({ inventory: slots });
  else player.world.dropFor(player, player.location, container);
}

function applyEffects(player: HeadlessPlayer, item: Item, facts: ConsumableFacts): void {
  if (item.type === 'minecraft:milk_bucket') player.setEffects([]);
  if (item.type === 'minecraft:honey_bottle') player.removeEffect('poison');
  if (item.type === 'minecraft:potion') giveEffects(player, potionEffects(item.potion));
  // The chance depends only on the player and their meals, so that a replay has the same result.
  const random = createRandom(player.id, player.bodyState.mealsEaten++);
  if (random.chance(facts.chance)) giveEffects(player, facts.effects);
}

/** Eats or drinks one item from the slot, at once. `foodPoints` replaces the item's own. */
export function consume(player: HeadlessPlayer, slot: number, foodPoints?: number): boolean {
  const { listener, changes, legacyRules } = player.host;
  const offered = player.inventory[slot];
  if (!offered || player.gameMode === 'spectator') return false;
  const allowed = legacyRules ? listener?.mayDrop(player) : listener?.mayConsume?.(player, offered);
  // A listener may have put something else in the slot.
  const item = player.inventory[slot];
  if (allowed === false || player.dead || !item || !stackTogether(item, offered)) return false;
  const facts = legacyRules ? undefined : consumableFacts(item.type);
  const { bodyState } = player;
  if (player.gameMode !== 'creative') useUp(player, slot, item, facts?.leaves);
  feed(player, foodPoints ?? facts?.foodPoints ?? 0, facts?.saturation ?? 0);
  if (facts) applyEffects(player, item, facts);
  changes.emit('consumed', player, item);
  if (!legacyRules && player.bodyState === bodyState) listener?.consumed?.(player, item);
  return true;
}

function canUse(player: HeadlessPlayer, item: Item): boolean {
  const { type } = item;
  if (isDrawn(item)) return canDraw(player, item);
  if (type === SHIELD) return player.host.ticks >= player.bodyState.shieldReadyAt;
  const facts = consumableFacts(type);
  return (
    facts !== undefined && (facts.whenFull || player.food < FULL || player.gameMode === 'creative')
  );
}

/** Starts to eat, to drink, to raise a shield or to draw a weapon. Returns false for other items. */
export function startUsing(player: HeadlessPlayer, slot: number): boolean {
  const item = player.inventory[slot];
  const inHand = slot === player.heldSlot || slot === OFF_HAND;
  if (!item || !inHand || player.gameMode === 'spectator' || !canUse(player, item)) return false;
  if (itemInUse(player)?.slot !== slot)
    player.bodyState.using = { slot, item, since: player.host.ticks };
  return true;
}

/** Finishes a meal when its time is up. Call this once a tick for a player who is using an item. */
export function tickUsing(player: HeadlessPlayer): void {
  const using = itemInUse(player);
  if (using && (using.item.type === SHIELD || isDrawn(using.item))) return;
  const ticks = (using && consumableFacts(using.item.type)?.ticks) ?? 0;
  if (using && player.host.ticks - using.since < ticks) return;
  player.bodyState.using = undefined;
  if (using) consume(player, using.slot);
}
