import { InvalidArgumentError, show } from '@arenakit/base';
import type { Host } from '../../contracts/host/host.js';
import type { Player } from '../../contracts/host/player.js';
import { STORAGE_SLOTS } from '../../contracts/host/slots.js';
import { readItem, stackTogether, type Item, type ItemInput } from '../../contracts/world/item.js';

/**
 * The inventory of a disconnected player. Only a host knows how items stack. So each kind of given
 * item waits in one slot until it can really be given.
 */
export class OfflineInventory {
  inventory: readonly (Item | null)[];
  readonly #host: Host;
  readonly #changed = new Map<number, 'set' | 'given'>();

  constructor(inventory: readonly (Item | null)[], host: Host) {
    this.inventory = Object.freeze([...inventory]);
    this.#host = host;
  }

  set(slot: number, input: ItemInput | null): void {
    if (!Number.isInteger(slot) || slot < 0 || slot >= this.inventory.length) {
      const last = this.inventory.length - 1;
      throw new InvalidArgumentError(`Slot ${show(slot)} does not exist. Use 0 to ${last}.`);
    }
    this.#put(slot, input === null ? null : this.#read(input), 'set');
  }

  /** Returns how many items did not fit. */
  give(input: ItemInput): number {
    const item = this.#read(input);
    const slots = this.inventory.slice(0, STORAGE_SLOTS);
    const stackSlot = slots.findIndex(
      (existing, slot) =>
        existing && this.#changed.get(slot) === 'given' && stackTogether(existing, item),
    );
    const slot = stackSlot >= 0 ? stackSlot : slots.indexOf(null);
    if (slot < 0) return item.count;
    const count = item.count + (slots[slot]?.count ?? 0);
    this.#put(slot, Object.freeze({ ...item, count }), 'given');
    return 0;
  }

  applyTo(player: Player): void {
    const given: Item[] = [];
    for (const [slot, how] of this.#changed) {
      const item = this.inventory[slot] ?? null;
      player.setSlot(slot, how === 'set' ? item : null);
      if (item && how === 'given') given.push(item);
    }
    for (const item of given) player.give(item);
  }

  #read(input: ItemInput): Item {
    const item = readItem(input);
    const owned = this.inventory.some((own) => own && stackTogether(own, item));
    if (!owned) this.#host.checkItem(item);
    return item;
  }

  #put(slot: number, item: Item | null, how: 'set' | 'given'): void {
    this.inventory = Object.freeze(
      this.inventory.map((existing, i) => (i === slot ? item : existing)),
    );
    this.#changed.set(slot, how);
  }
}
