import type { Item } from '@arenakit/core';
import { MARK, markOf } from '../../content/catalogue.js';
import { ITEMS_BY_ID } from '../../content/game-data.js';
import { Allowance } from '../../limits.js';
import { Violation, within, type Reader } from '../../wire/reader.js';
import type { Link } from '../link.js';
import { INVENTORY_LAYOUT } from './layout.js';
import type { Pane } from './pane.js';

const THROWN = -1;
const LARGEST_STACK = 99;
const MOST_REMEMBERED = 128;

/**
 * The creative screen, in which a client moves items by itself and reports each slot's new content.
 * Only a type and a count are believed. Any other trait must be one that the player had.
 */
export class Creative {
  readonly #link: Link;
  readonly #inventory: Pane;
  readonly #drops: Allowance;
  /** By mark, the most recently had last. */
  readonly #had = new Map<string, Item>();
  #receipt: number;

  constructor(link: Link, inventory: Pane) {
    this.#link = link;
    this.#inventory = inventory;
    this.#drops = new Allowance(link.limits.conjuredDrops);
    this.#receipt = link.player.receipt;
  }

  /** Returns whether the client may go on showing what it did. */
  set(packet: Reader): boolean {
    const { player, client } = this.#link;
    const index = within(packet.i16(), THROWN, INVENTORY_LAYOUT.length - 1, 'a slot');
    this.#remember();
    const item = this.#readItem(packet);
    if (item === undefined) return false;
    if (index === THROWN) return this.#drops.take() && client.conjure(item);
    const slot = INVENTORY_LAYOUT[index];
    if (slot === undefined) return item === null;
    if (!client.conjure(item, slot)) return false;
    this.#inventory.agree(index, player.inventory[slot] ?? null);
    return true;
  }

  #remember(): void {
    const { receipt, inventory } = this.#link.player;
    // The receipt changes at each join and leave, and nothing may be carried across one.
    if (receipt !== this.#receipt) this.#had.clear();
    this.#receipt = receipt;
    for (const item of inventory) {
      const mark = item && markOf(item);
      if (!mark) continue;
      this.#had.delete(mark);
      this.#had.set(mark, item);
    }
    for (const mark of [...this.#had.keys()].slice(0, -MOST_REMEMBERED)) this.#had.delete(mark);
  }

  /** Undefined for an item with a mark that the player never had. */
  #readItem(packet: Reader): Item | null | undefined {
    const count = packet.upTo(2 ** 31 - 1, 'a count');
    if (count === 0) return null;
    const kind = ITEMS_BY_ID[packet.varint()];
    if (!kind) throw new Violation('Sent an item that does not exist');
    const [mark] = MARK.exec(packet.rest().toString('latin1')) ?? [];
    const item = mark ? this.#had.get(mark) : { type: `minecraft:${kind.name}`, count: 1 };
    if (kind.name === 'air') return null;
    return item && { ...item, count: Math.min(count, Math.max(item.count, LARGEST_STACK)) };
  }
}
