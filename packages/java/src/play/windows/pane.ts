import { sameJson } from '@arenakit/base';
import type { Item } from '@arenakit/core';
import type { Link } from '../link.js';
import { ClickDecoder } from './clicks.js';
import type { Layout } from './layout.js';

type Stack = Item | null;

const alike = (a: Stack = null, b: Stack = null): boolean => a === b || sameJson(a, b);

/** One window of a client, and the items that it is known to show. */
export class Pane {
  readonly id: number;
  readonly layout: Layout;
  readonly decoder = new ClickDecoder();
  readonly #link: Link;
  #shown: { items: Stack[]; cursor: Stack } | undefined;

  constructor(link: Link, id: number, layout: Layout) {
    this.#link = link;
    this.id = id;
    this.layout = layout;
  }

  get inDoubt(): boolean {
    return !this.#shown;
  }

  /** The client has changed it by itself, so the next `show` sends all of it. */
  doubt(): void {
    this.#shown = undefined;
  }

  /** The client has changed one slot by itself, and rightly. */
  agree(index: number, item: Stack): void {
    if (this.#shown) this.#shown.items[index] = item;
  }

  /** `slots` is in the host's numbering. */
  show(slots: readonly Stack[], cursor: Stack): void {
    const { connection, catalogue } = this.#link;
    const window = { windowId: this.id, stateId: 0 };
    const items = this.layout.map((slot) => (slot === undefined ? null : (slots[slot] ?? null)));
    const before = this.#shown;
    this.#shown = { items, cursor };
    if (!before || !alike(before.cursor, cursor)) {
      const all = items.map((item) => catalogue.slot(item));
      connection.write('window_items', {
        ...window,
        items: all,
        carriedItem: catalogue.slot(cursor),
      });
      return;
    }
    items.forEach((item, slot) => {
      if (alike(item, before.items[slot])) return;
      connection.write('set_slot', { ...window, slot, item: catalogue.slot(item) });
    });
  }
}
