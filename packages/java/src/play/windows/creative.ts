import type { Item } from '@arenakit/core';
import { itemsById } from '@arenakit/game-data';
import { FINGERPRINT_PATTERN, fingerprintOf } from '../../content/content-encoder.js';
import { TokenBucket } from '../../limits.js';
import { ProtocolViolation, within, type PacketReader } from '../../wire/packet-reader.js';
import type { SessionContext } from '../session-context.js';
import { INVENTORY_LAYOUT } from './layout.js';
import type { WindowState } from './window-state.js';

const THROWN = -1;
const LARGEST_STACK = 99;
const MAX_REMEMBERED = 128;

/**
 * Handles the creative screen, where a client moves items by itself and reports each slot's new
 * content. Only the type and the count are trusted. An item with other traits must be one that the
 * player had.
 */
export class CreativeInventory {
  readonly #context: SessionContext;
  readonly #inventory: WindowState;
  readonly #drops: TokenBucket;
  /** Items that the player had, by fingerprint. The most recent item is last. */
  readonly #recentItems = new Map<string, Item>();
  #receipt: number;

  constructor(context: SessionContext, inventory: WindowState) {
    this.#context = context;
    this.#inventory = inventory;
    this.#drops = new TokenBucket(context.limits.creativeDrops);
    this.#receipt = context.player.receipt;
  }

  /** Applies a client's change to a slot. Returns false if the client must undo the change. */
  set(packet: PacketReader): boolean {
    const { player, client } = this.#context;
    const index = within(packet.i16(), THROWN, INVENTORY_LAYOUT.length - 1, 'a slot');
    this.#remember();
    const item = this.#readItem(packet);
    if (item === undefined) return false;
    if (index === THROWN) return this.#drops.take() && client.conjure(item);
    const slot = INVENTORY_LAYOUT[index];
    if (slot === undefined) return item === null;
    if (!client.conjure(item, slot)) return false;
    this.#inventory.acceptSlot(index, player.inventory[slot] ?? null);
    return true;
  }

  #remember(): void {
    const { player, encoder } = this.#context;
    const { receipt, inventory } = player;
    // The receipt changes at each join and leave, and no item may be carried into or out of a
    // round.
    if (receipt !== this.#receipt) this.#recentItems.clear();
    this.#receipt = receipt;
    for (const item of inventory) {
      const fingerprint = item && fingerprintOf(item, encoder.version);
      if (!fingerprint) continue;
      this.#recentItems.delete(fingerprint);
      this.#recentItems.set(fingerprint, item);
    }
    for (const fingerprint of [...this.#recentItems.keys()].slice(0, -MAX_REMEMBERED))
      this.#recentItems.delete(fingerprint);
  }

  /** Returns null for an empty slot, and undefined for a fingerprint that the player never had. */
  #readItem(packet: PacketReader): Item | null | undefined {
    const count = packet.upTo(2 ** 31 - 1, 'a count');
    if (count === 0) return null;
    const kind = itemsById(this.#context.encoder.version)[packet.varint()];
    if (!kind) throw new ProtocolViolation('Sent an item that does not exist');
    // The item's name or lore may contain something that only looks like a fingerprint.
    const fingerprints = packet.rest().toString('latin1').match(FINGERPRINT_PATTERN);
    const item = fingerprints
      ? fingerprints.map((fingerprint) => this.#recentItems.get(fingerprint)).find(Boolean)
      : { type: `minecraft:${kind.name}`, count: 1 };
    if (kind.name === 'air') return null;
    return item && { ...item, count: Math.min(count, Math.max(item.count, LARGEST_STACK)) };
  }
}
