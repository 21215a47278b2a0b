import type { Item } from '@arenakit/core';
import type { HeadlessPlayer } from '@arenakit/headless';
import type { Wire } from '@arenakit/test-support/java-clients';

export const NOTHING = { itemCount: 0 };
export const [PICK, SHIFT, SWAP, CLONE, THROW, DRAG, GATHER] = [0, 1, 2, 3, 4, 5, 6];
export const DIAMONDS = { type: 'minecraft:diamond', count: 40 };

/** Claims that the click left 64 diamonds on the cursor. */
export function click(
  wire: Wire,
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
