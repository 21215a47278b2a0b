import { show } from '@arenakit/base';
import { InvalidArgumentError, readItem, type Item, type ItemInput } from '@arenakit/core';
import { SLOTS, stackTogether, STORAGE_SLOTS } from '@arenakit/core/internal';
import type { EquipmentSlot, ItemStack, Player } from '@minecraft/server';
import type { Stacks } from '../items/stacks.js';
import type { Runtime } from '../runtime.js';
import type { Body } from './body.js';

/** A player's 41 slots, numbered as the engine numbers them. */
export class Inventory {
  readonly #body: Body;
  readonly #stacks: Stacks;
  readonly #worn: readonly EquipmentSlot[];

  constructor(body: Body, stacks: Stacks, { server }: Runtime) {
    const { Feet, Legs, Chest, Head, Offhand } = server.EquipmentSlot;
    this.#body = body;
    this.#stacks = stacks;
    this.#worn = [Feet, Legs, Chest, Head, Offhand];
  }

  get items(): (Item | null)[] {
    return Array.from({ length: SLOTS }, (_, slot) => this.get(slot));
  }

  get(slot: number): Item | null {
    const describe = (entity: Player): Item | null =>
      this.#stacks.describe(this.stackIn(entity, slot));
    return this.#body.read(`slot ${slot}`, describe, null);
  }

  set(slot: number, input: ItemInput | null): void {
    if (!Number.isInteger(slot) || slot < 0 || slot >= SLOTS) {
      throw new InvalidArgumentError(`Slots go from 0 to ${SLOTS - 1}, not ${show(slot)}.`);
    }
    const given = input === null ? null : readItem(input);
    const item = given && { ...given, count: Math.min(given.count, this.#stacks.check(given)) };
    const change = (entity: Player): void => {
      const present = this.stackIn(entity, slot);
      const described = this.#stacks.describe(present);
      // Only the count changes, so the stack keeps what cannot be described.
      if (item && present && described && stackTogether(item, described)) {
        present.amount = item.count;
        return this.put(entity, slot, present);
      }
      this.put(entity, slot, item ? this.#stacks.create(item) : undefined);
    };
    this.#body.write(change, { [`slot ${slot}`]: item });
  }

  /** Returns how many did not fit. */
  give(input: ItemInput): number {
    const item = readItem(input);
    const most = this.#stacks.check(item);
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

/** For `Body.write`, when every slot changes. */
export function promisedSlots(items: readonly (Item | null)[]): Record<string, Item | null> {
  const slots = Array.from(
    { length: SLOTS },
    (_, slot) => [`slot ${slot}`, items[slot] ?? null] as const,
  );
  return Object.fromEntries(slots);
}
