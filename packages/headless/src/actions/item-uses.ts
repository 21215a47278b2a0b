import {
  blockProperties,
  blockType,
  type Block,
  type Item,
  type ItemActions,
  type ItemDeed,
  type ItemUse,
  type Position,
} from '@arenakit/core';
import { OFF_HAND, SLOTS, stackTogether } from '@arenakit/core/internal';
import { CURSOR, type SlotClick } from '../player/clicks.js';
import type { HeadlessPlayer } from '../player/player.js';
import { withProperty } from '../world/shapes.js';
import { mayDiscard } from './ground-items.js';

type AnyItemDeed = ItemDeed<keyof ItemActions>;
type AnyItemUse = ItemUse<keyof ItemActions>;
type Places = readonly (Item | null)[];

function useOf(places: Places, place: number, action: AnyItemDeed): AnyItemUse[] {
  const item = places[place];
  return item ? [{ ...action, item, slot: place < SLOTS ? place : undefined }] : [];
}

/** Returns what a click in a window would do to each item that it touches. */
export function usesIn(places: Places, click: SlotClick): AnyItemUse[] {
  const use = (place: number, action: AnyItemDeed): AnyItemUse[] => useOf(places, place, action);
  switch (click.kind) {
    case 'pick':
      return [
        ...use(click.slot, { kind: 'inventoryClick', button: click.button, shift: false }),
        ...use(CURSOR, { kind: 'inventoryPlace', into: [click.slot] }),
      ];
    case 'shift':
      return use(click.slot, { kind: 'inventoryClick', button: 'left', shift: true });
    case 'spread':
      return use(CURSOR, { kind: 'inventoryPlace', into: click.slots });
    case 'gather':
      return use(CURSOR, { kind: 'inventoryClick', button: 'left', shift: false });
    case 'swap': {
      const action = swapAction(click.other);
      return [...new Set([click.slot, click.other])].flatMap((place) => use(place, action));
    }
    case 'throw': {
      const place = click.slot ?? CURSOR;
      const count = click.amount === 'one' ? 1 : (places[place]?.count ?? 0);
      return use(place, { kind: 'drop', count });
    }
  }
}

function swapAction(other: number): AnyItemDeed {
  if (other === OFF_HAND) return { kind: 'offHand' };
  // Armour that is put on from the hand goes where a shift-click would send it.
  if (other > 8) return { kind: 'inventoryClick', button: 'right', shift: true };
  return { kind: 'inventoryHotbar', hotbarSlot: other };
}

/**
 * Asks the engine about each use. Also returns false if a listener changed one of the items in the
 * meantime, because the answer was about the old item.
 */
export function mayUse(player: HeadlessPlayer, usesNow: () => AnyItemUse[]): boolean {
  const asked = usesNow();
  if (asked.some((use) => player.host.listener?.mayUseItem(player, use) === false)) return false;
  if (
    asked.some(
      (use) => use.kind === 'drop' && !mayDiscard(player, { ...use.item, count: use.count }),
    )
  )
    return false;
  const now = usesNow();
  return (
    player.online &&
    now.length === asked.length &&
    now.every(({ item }, i) => stackTogether(item, asked[i]?.item ?? item))
  );
}

/** Asks the engine about the item in one slot. Returns true for an empty slot. */
export function mayUseSlot(player: HeadlessPlayer, slot: number, action: AnyItemDeed): boolean {
  return (
    player.gameMode !== 'spectator' && mayUse(player, () => useOf(player.inventory, slot, action))
  );
}

/** Returns the berries of a ripe plant, and the block that is left after picking them. */
function berriesOf(block: Block): { berries: string; picked: Block } | undefined {
  const { age, berries } = blockProperties(block);
  if (blockType(block) === 'minecraft:sweet_berry_bush' && Number(age) > 1) {
    return { berries: 'minecraft:sweet_berries', picked: withProperty(block, 'age', '1') };
  }
  if (blockType(block).startsWith('minecraft:cave_vines') && berries === 'true') {
    return { berries: 'minecraft:glow_berries', picked: withProperty(block, 'berries', 'false') };
  }
  return undefined;
}

/** Does nothing to a block that has no berries. */
export function harvest(player: HeadlessPlayer, position: Position): void {
  const { world } = player;
  const block = world.getBlock(position);
  const crop = berriesOf(block);
  if (!crop || !mayUseSlot(player, player.heldSlot, { kind: 'harvest', position, block })) return;
  if (world.getBlock(position).state !== block.state) return;
  world.replace(position, crop.picked, player);
  world.dropFor(player, position, Object.freeze({ type: crop.berries, count: 1 }));
}
