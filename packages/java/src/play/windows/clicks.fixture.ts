import type { Item } from '@arenakit/core';
import type { HeadlessPlayer } from '@arenakit/headless';
import type { PacketClient } from '@arenakit/test-support/java-clients';

export const NOTHING = { itemCount: 0 };
export const PICK = 0;
export const SHIFT = 1;
export const SWAP = 2;
export const CLONE = 3;
export const THROW = 4;
export const DRAG = 5;
export const GATHER = 6;
export const DIAMONDS = { type: 'minecraft:diamond', count: 40 };

/** Sends a click that falsely claims to have left 64 diamonds on the cursor. */
export function click(
  wire: PacketClient,
  windowId: unknown,
  mode: number,
  slot: number,
  mouseButton = 0,
): void {
  const parts = {
    addedComponentCount: 0,
    removedComponentCount: 0,
    components: [],
    removeComponents: [],
  };
  const cursorItem = { itemCount: 64, itemId: 830, ...parts };
  const changedSlots = [{ location: 9, item: cursorItem }];
  wire.write('window_click', {
    windowId,
    stateId: 0,
    slot,
    mouseButton,
    mode,
    changedSlots,
    cursorItem,
  });
}

export const carried = ({ inventory, belongings }: HeadlessPlayer): Item[] =>
  [...inventory, belongings.cursor].filter((item) => item !== null);
