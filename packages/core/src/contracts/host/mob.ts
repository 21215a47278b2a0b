import type { BoxSize } from '../world/box.js';
import type { Item } from '../world/item.js';
import type { Entity } from './entity.js';

export const EQUIPMENT_SLOTS = [
  'hand',
  'offHand',
  'boots',
  'leggings',
  'chestplate',
  'helmet',
] as const;
export type EquipmentSlot = (typeof EQUIPMENT_SLOTS)[number];
export type Equipment = { readonly [Slot in EquipmentSlot]?: Item };

/**
 * A living entity that a plugin has spawned, such as a zombie or a shopkeeper.
 *
 * @example
 * ```ts
 * mg.on('entity:damaged', ({ entity }) => {
 *   mg.log.info(`The ${entity.type} has ${entity.health} of ${entity.maxHealth} health.`);
 * });
 * ```
 */
export interface Mob extends Entity {
  /** The mobs of a round are numbered from 1, in the order in which they were spawned. */
  readonly id: number;
  /** This is 0 after the mob has died. */
  readonly health: number;
  readonly maxHealth: number;
  readonly team: string | undefined;
  readonly equipment: Equipment;
  /** The size of the box in which the mob can be hit. */
  readonly size: BoxSize;
  /** A still mob never walks, falls or fights. */
  readonly still: boolean;
  /** Nothing hurts an invulnerable mob, and no mob attacks it. */
  readonly invulnerable: boolean;

  /** Sets the health, up to `maxHealth`, without `entity:damage`. A health of 0 kills the mob. */
  setHealth(health: number): void;
  /**
   * Damages the mob, ignoring its armour. An attacker knocks the mob back, and gets the credit for a
   * kill. Returns false if the damage is refused.
   */
  hurt(
    amount: number,
    options?: { readonly attacker?: { readonly id: string } | undefined },
  ): boolean;
}

export function isMob(entity: Entity | undefined): entity is Mob {
  return entity?.health !== undefined;
}
