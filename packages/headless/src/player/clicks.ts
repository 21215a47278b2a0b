import type { Item } from '@arenakit/core';
import { HOTBAR_SLOTS, SLOTS, stackTogether, STORAGE_SLOTS } from '@arenakit/core/internal';
import { DOUBLE_CHEST_SLOTS } from '../world/shapes.js';
import { ARMOUR_SLOTS, stackSize, withCount, wornIn } from './inventory.js';

/** A click in a window. Slots 0 to 40 are the player's own, and an open container's follow. */
export type SlotClick =
  /** Takes, puts down or swaps a stack. The right button takes half, or puts down one item. */
  | { readonly kind: 'pick'; readonly slot: number; readonly button: 'left' | 'right' }
  /** Moves a stack to the other part of the window. */
  | { readonly kind: 'shift'; readonly slot: number }
  | { readonly kind: 'swap'; readonly slot: number; readonly other: number }
  /** Throws items from the cursor, unless a slot is given. */
  | { readonly kind: 'throw'; readonly slot?: number; readonly amount: 'one' | 'all' }
  /** A drag, which shares out the cursor's stack. */
  | { readonly kind: 'spread'; readonly slots: readonly number[]; readonly each: 'one' | 'share' }
  /** A double click, which fills the cursor's stack. */
  | { readonly kind: 'gather' };

/** The cursor and the ground can also hold a stack. They are numbered after the slots. */
export const CURSOR = SLOTS + DOUBLE_CHEST_SLOTS;
export const GROUND = CURSOR + 1;

type Places = (Item | null)[];

const range = (from: number, to: number): number[] =>
  Array.from({ length: to - from }, (_, i) => from + i);

const HOTBAR = range(0, HOTBAR_SLOTS);
const BACKPACK = range(HOTBAR_SLOTS, STORAGE_SLOTS);

function capacity(place: number, item: Item): number {
  if (place === GROUND) return Infinity;
  if (ARMOUR_SLOTS.includes(place)) return wornIn(item.type) === place ? 1 : 0;
  return stackSize(item);
}

function accepts(places: Places, place: number, item: Item): boolean {
  const there = places[place];
  return capacity(place, item) > 0 && (!there || stackTogether(there, item));
}

// `transfer` and `exchange` are the only writers, and neither changes how many items there are.
function transfer(places: Places, from: number, to: number, most = Infinity): void {
  const item = places[from];
  if (!item || from === to || !accepts(places, to, item)) return;
  const count = places[to]?.count ?? 0;
  const moved = Math.min(most, item.count, capacity(to, item) - count);
  if (moved <= 0) return;
  places[from] = withCount(item, item.count - moved);
  places[to] = withCount(item, count + moved);
}

function exchange(places: Places, a: number, b: number): void {
  const first = places[a] ?? null;
  const second = places[b] ?? null;
  const fits = (item: Item | null, place: number): boolean =>
    !item || !ARMOUR_SLOTS.includes(place) || item.count <= capacity(place, item);
  if (!fits(first, b) || !fits(second, a)) return;
  places[a] = second;
  places[b] = first;
}

function pick(places: Places, slot: number, button: 'left' | 'right'): void {
  const held = places[CURSOR];
  const there = places[slot];
  if (!held) {
    const half = Math.ceil((there?.count ?? 0) / 2);
    transfer(places, slot, CURSOR, button === 'left' ? Infinity : half);
  } else if (accepts(places, slot, held)) {
    transfer(places, CURSOR, slot, button === 'left' ? Infinity : 1);
  } else {
    exchange(places, slot, CURSOR);
  }
}

/** Returns the slots that a shift-click fills, in the order that Minecraft's client predicts. */
function shiftTargets(places: Places, slot: number, container: number[]): number[] {
  const own = [...BACKPACK, ...HOTBAR];
  if (container.length > 0) return slot < SLOTS ? container : own.reverse();
  if (slot >= STORAGE_SLOTS) return own;
  const worn = wornIn(places[slot]?.type ?? '');
  if (worn !== undefined && !places[worn]) return [worn];
  return slot < HOTBAR_SLOTS ? BACKPACK : HOTBAR;
}

function shift(places: Places, slot: number, container: number[]): void {
  const targets = shiftTargets(places, slot, container);
  for (const target of targets) if (places[target]) transfer(places, slot, target);
  for (const target of targets) transfer(places, slot, target);
}

function spread(places: Places, slots: readonly number[], each: 'one' | 'share'): void {
  const held = places[CURSOR];
  if (!held) return;
  const open = [...new Set(slots)].filter((slot) => accepts(places, slot, held));
  const targets = open.slice(0, held.count);
  const share = each === 'one' ? 1 : Math.floor(held.count / targets.length);
  for (const slot of targets) transfer(places, CURSOR, slot, share);
}

function gather(places: Places, container: number[]): void {
  const held = places[CURSOR];
  if (!held) return;
  const sources = [...container, ...BACKPACK, ...HOTBAR];
  const partial = sources.filter((slot) => (places[slot]?.count ?? 0) < stackSize(held));
  for (const slot of [...partial, ...sources]) transfer(places, slot, CURSOR);
}

/** Edits `places`, which must have an entry for every index up to `GROUND`. */
export function applyClick(
  places: Places,
  click: SlotClick,
  { containerSlots }: { containerSlots: number },
): void {
  const container = range(SLOTS, SLOTS + containerSlots);
  switch (click.kind) {
    case 'pick':
      return pick(places, click.slot, click.button);
    case 'shift':
      return shift(places, click.slot, container);
    case 'swap':
      return exchange(places, click.slot, click.other);
    case 'throw':
      return transfer(places, click.slot ?? CURSOR, GROUND, click.amount === 'one' ? 1 : Infinity);
    case 'spread':
      return spread(places, click.slots, click.each);
    case 'gather':
      return gather(places, container);
  }
}

/** Returns the slots that a click names. */
export function slotsOf(click: SlotClick): readonly number[] {
  if (click.kind === 'spread') return click.slots;
  if (click.kind === 'swap') return [click.slot, click.other];
  return click.kind === 'gather' || click.slot === undefined ? [] : [click.slot];
}
