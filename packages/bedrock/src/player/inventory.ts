import { show } from '@arenakit/base';
import { InvalidArgumentError, readItem, type Item, type ItemInput } from '@arenakit/core';
import { SLOTS, stackTogether, STORAGE_SLOTS } from '@arenakit/core/internal';
import type { EquipmentSlot, ItemStack, Player } from '@minecraft/server';
import type { ItemConverter } from '../items/item-converter.js';
import type { BedrockRuntime } from '../runtime.js';
import type { PlayerHandle } from './player-handle.js';

/** Reads and writes a player's 41 slots, with the engine's slot numbers. */
export class BedrockInventory {
  readonly #handle: PlayerHandle;
  readonly #itemConverter: ItemConverter;
  readonly #worn: readonly EquipmentSlot[];

  constructor(handle: PlayerHandle, itemConverter: ItemConverter, { server }: BedrockRuntime) {
    const { Feet, Legs, Chest, Head, Offhand } = server.EquipmentSlot;
    this.#handle = handle;
    this.#itemConverter = itemConverter;
    this.#worn = [Feet, Legs, Chest, Head, Offhand];
  }

  get items(): (Item | null)[] {
    return Array.from({ length: SLOTS }, (_, slot) => this.get(slot));
  }

  get(slot: number): Item | null {
    const describe = (entity: Player): Item | null =>
      this.#itemConverter.describe(this.stackIn(entity, slot));
    return this.#handle.read(`slot ${slot}`, describe, null);
  }

  set(slot: number, input: ItemInput | null): void {
    if (!Number.isInteger(slot) || slot < 0 || slot >= SLOTS) {
      throw new InvalidArgumentError(`Slots go from 0 to ${SLOTS - 1}, not ${show(slot)}.`);
    }
    const given = input === null ? null : readItem(input);
    const item = given && {
      ...given,
      count: Math.min(given.count, this.#itemConverter.check(given)),
    };
    const change = (entity: Player): void => {
      const present = this.stackIn(entity, slot);
      const described = this.#itemConverter.describe(present);
      // Only the count changes, so the stack keeps the data that scripts cannot read.
      if (item && present && described && stackTogether(item, described)) {
        present.amount = item.count;
        return this.put(entity, slot, present);
      }
      this.put(entity, slot, item ? this.#itemConverter.create(item) : undefined);
    };
    this.#handle.write(change, { [`slot ${slot}`]: item });
  }

  /** Returns the number of items that did not fit. */
  give(input: ItemInput): number {
    const item = readItem(input);
    const most = this.#itemConverter.check(item);
    const slots = Array.from({ length: STORAGE_SLOTS }, (_, slot) => ({
      slot,
      there: this.get(slot),
    }));
    const alike = slots.filter(({ there }) => there && stackTogether(there, item));
    let left = item.count;
    for (const { slot, there } of [...alike, ...slots.filter((place) => !place.there)]) {
      const added = Math.min(left, most - (there?.count ?? 0));
      if (added > 0) this.set(slot, { ...item, count: (there?.count ?? 0) + added });
      left -= added;
    }
    return left;
  }

  stackIn(entity: Player, slot: number): ItemStack | undefined {
    const worn = this.#worn[slot - STORAGE_SLOTS];
    if (worn) return entity.getComponent('minecraft:equippable')?.getEquipment(worn);
    return entity.getComponent('minecraft:inventory')?.container.getItem(slot);
  }

  put(entity: Player, slot: number, stack: ItemStack | undefined): void {
    const worn = this.#worn[slot - STORAGE_SLOTS];
    if (worn) entity.getComponent('minecraft:equippable')?.setEquipment(worn, stack);
    else entity.getComponent('minecraft:inventory')?.container.setItem(slot, stack);
  }
}

/** Returns the pending values for `PlayerHandle.write`, for a change of every slot. */
export function pendingSlots(items: readonly (Item | null)[]): Record<string, Item | null> {
  const slots = Array.from(
    { length: SLOTS },
    (_, slot) => [`slot ${slot}`, items[slot] ?? null] as const,
  );
  return Object.fromEntries(slots);
}
