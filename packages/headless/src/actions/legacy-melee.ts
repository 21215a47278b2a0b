import { armourFacts, weaponFacts } from '@arenakit/game-data';
import { ARMOUR_SLOTS } from '../player/inventory.js';
import type { HeadlessPlayer } from '../player/player.js';
import { enchantmentLevel, reduceByPoints, wornLevels } from './armour.js';

const MATERIAL_AND_KIND =
  /^minecraft:(wooden|golden|stone|iron|diamond|netherite)_(sword|axe|shovel|pickaxe)$/;
const ARMOUR_MATERIAL = /^minecraft:(leather|golden|chainmail|iron|diamond|netherite)(_|$)/;
const PIECES = ['boots', 'leggings', 'chestplate', 'helmet'];

function weaponDamage(type = ''): number {
  const [, material, kind] = MATERIAL_AND_KIND.exec(type) ?? [];
  if (kind === 'axe') return weaponFacts(`minecraft:${material}_sword`).damage + 3;
  return kind ? weaponFacts(type).damage : 1;
}

/** Returns the damage that a blow did in release 0.1.0, after armour. Its recordings need this. */
export function legacyMeleeDamage(attacker: HeadlessPlayer, victim: HeadlessPlayer): number {
  let points = 0;
  ARMOUR_SLOTS.forEach((slot, piece) => {
    const [, material] = ARMOUR_MATERIAL.exec(victim.inventory[slot]?.type ?? '') ?? [];
    points += armourFacts(`minecraft:${material}_${PIECES[piece]}`)?.points ?? 0;
  });
  const sharpness = enchantmentLevel(attacker.heldItem, 'minecraft:sharpness');
  const amount = weaponDamage(attacker.heldItem?.type) + (sharpness && (sharpness + 1) / 2);
  return reduceByPoints(reduceByPoints(amount, points), wornLevels(victim, 'minecraft:protection'));
}
