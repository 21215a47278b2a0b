import type { Item } from '@arenakit/core';
import type { HeadlessWorld } from '../world/world.js';
import { HeadlessEntity, type EntityStart } from './entity.js';

/** An item that no player has thrown can be picked up after half a second. */
export const SHORT_PICKUP_DELAY_TICKS = 10;

export interface ItemStart extends EntityStart {
  readonly item: Item;
  /** The host tick from which the item can be picked up. */
  readonly readyAt: number;
  /** Whether the item may merge with equal items near it. The default is true. */
  readonly merges?: boolean;
}

/** A stack of items on the ground, or on its way there. */
export class DroppedItem extends HeadlessEntity {
  readonly type = 'minecraft:item';
  item: Item;
  readonly readyAt: number;
  readonly merges: boolean;
  /** Lava and fire take this away. An item starts with 5, as in Minecraft. */
  durability = 5;

  constructor(world: HeadlessWorld, start: ItemStart) {
    super(world, start);
    this.item = start.item;
    this.readyAt = start.readyAt;
    this.merges = start.merges ?? true;
  }

  override get savedItem(): Item {
    return this.item;
  }
}
