import { sameJson } from '@arenakit/base';
import type { Item } from '@arenakit/core';
import type { SessionContext } from '../session-context.js';
import { ClickDecoder } from './clicks.js';
import type { Layout } from './layout.js';

type Stack = Item | null;

const alike = (a: Stack = null, b: Stack = null): boolean => a === b || sameJson(a, b);

/** Tracks the items that one window of a client shows, and sends the differences. */
export class WindowState {
  readonly id: number;
  readonly layout: Layout;
  readonly decoder = new ClickDecoder();
  readonly #context: SessionContext;
  #shown: { items: Stack[]; cursor: Stack } | undefined;

  constructor(context: SessionContext, id: number, layout: Layout) {
    this.#context = context;
    this.id = id;
    this.layout = layout;
  }

  get needsResend(): boolean {
    return !this.#shown;
  }

  /**
   * Call this when the client has changed the window by itself. The next `show` sends every slot.
   */
  invalidate(): void {
    this.#shown = undefined;
  }

  /**
   * Records that the client has changed one slot by itself, and that the host accepted the change.
   */
  acceptSlot(index: number, item: Stack): void {
    if (this.#shown) this.#shown.items[index] = item;
  }

  /** `slots` uses the host's slot numbers. */
  show(slots: readonly Stack[], cursor: Stack): void {
    const { connection, encoder } = this.#context;
    const window = { windowId: this.id, stateId: 0 };
    const items = this.layout.map((slot) => (slot === undefined ? null : (slots[slot] ?? null)));
    const before = this.#shown;
    this.#shown = { items, cursor };
    if (!before || !alike(before.cursor, cursor)) {
      const all = items.map((item) => encoder.slot(item));
      connection.write('window_items', {
        ...window,
        items: all,
        carriedItem: encoder.slot(cursor),
      });
      return;
    }
    items.forEach((item, slot) => {
      if (alike(item, before.items[slot])) return;
      connection.write('set_slot', { ...window, slot, item: encoder.slot(item) });
    });
  }
}
