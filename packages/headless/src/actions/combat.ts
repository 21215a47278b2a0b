import { memoized } from '@arenakit/base';
import type { Damage, Item } from '@arenakit/core';
import { FULL, withoutNamespace } from '@arenakit/core/internal';
import { EMPTY_BELONGINGS } from '../player/belongings.js';
import { ARMOUR_SLOTS } from '../player/inventory.js';
import type { HeadlessPlayer } from '../player/player.js';

/** A player below this height is in the void. */
const VOID_BELOW = -128;
const VOID_DAMAGE = 4;

const SWORD_DAMAGE = new Map(
  Object.entries({ wooden: 4, golden: 4, stone: 5, iron: 6, diamond: 7, netherite: 8 }),
);
const COMPARED_WITH_SWORD = new Map(
  Object.entries({ sword: 0, axe: 3, shovel: -1.5, pickaxe: -2 }),
);

/** The points of the boots, leggings, chestplate and helmet of each material. */
const ARMOUR_POINTS = new Map(
  Object.entries({
    leather: [1, 2, 3, 1],
    golden: [1, 3, 5, 2],
    chainmail: [1, 4, 5, 2],
    iron: [2, 5, 6, 2],
    diamond: [3, 6, 8, 3],
    netherite: [3, 6, 8, 3],
  }),
);

const materialAndKind = memoized((type): [string, string] => {
  const [material = '', kind = ''] = withoutNamespace(type).split('_');
  return [material, kind];
});

/** Each point takes 4% off the amount. At most 20 points count. */
function reduceDamage(amount: number, points: number[]): number {
  const total = points.reduce((sum, piece) => sum + piece);
  return (amount * (25 - Math.min(20, total))) / 25;
}

const levelOf = (item: Item | null | undefined, enchantment: string): number =>
  item?.enchantments?.[`minecraft:${enchantment}`] ?? 0;

/**
 * Each point of armour takes 4% off a hit, and each level of Protection takes 4% off the rest.
 * There is no cooldown, and there are no critical hits.
 */
export function meleeDamage(attacker: HeadlessPlayer, victim: HeadlessPlayer): number {
  const [material, kind] = materialAndKind(attacker.heldItem?.type ?? '');
  const sword = SWORD_DAMAGE.get(material);
  const difference = COMPARED_WITH_SWORD.get(kind);
  const baseDamage = sword === undefined || difference === undefined ? 1 : sword + difference;
  const points = ARMOUR_SLOTS.map((slot, piece) => {
    const [worn] = materialAndKind(victim.inventory[slot]?.type ?? '');
    return ARMOUR_POINTS.get(worn)?.[piece] ?? 0;
  });
  const sharpness = levelOf(attacker.heldItem, 'sharpness');
  const protection = ARMOUR_SLOTS.map((slot) => levelOf(victim.inventory[slot], 'protection'));
  const bonus = sharpness && (sharpness + 1) / 2;
  return reduceDamage(reduceDamage(baseDamage + bonus, points), protection);
}

/** Asks the engine first. Returns whether the player was hurt. */
export function hurt(player: HeadlessPlayer, damage: Damage): boolean {
  const { listener, changes } = player.host;
  const immune = player.gameMode === 'creative' || player.gameMode === 'spectator';
  if (!player.online || player.dead || (immune && damage.cause !== 'void')) return false;
  if (listener?.mayDamage(player, damage) === false || player.dead) return false;
  changes.emit('hurt', player, damage);
  if (damage.amount >= player.health) {
    kill(player, damage);
  } else {
    player.edit({ health: player.health - damage.amount });
    listener?.damaged(player, damage);
  }
  return true;
}

export function hurtInVoid(player: HeadlessPlayer): void {
  if (player.location.y < VOID_BELOW) hurt(player, { cause: 'void', amount: VOID_DAMAGE });
}

export function kill(player: HeadlessPlayer, damage: Damage): void {
  const { listener, changes } = player.host;
  if (listener?.mayDie(player, damage) === false) return;
  if (listener?.mayDrop(player) !== false) {
    const carried = [...player.inventory, player.belongings.cursor];
    player.edit({ inventory: EMPTY_BELONGINGS.inventory, cursor: null, experience: 0 });
    for (const item of carried) if (item) player.world.dropFor(player, player.location, item);
  }
  player.edit({ health: 0, effects: [] });
  player.display.closeMenu();
  changes.emit('died', player, damage);
  listener?.died(player, damage);
}

export function respawn(player: HeadlessPlayer): void {
  const { listener, changes, spawn } = player.host;
  player.edit({ health: FULL, food: FULL });
  changes.emit('respawned', player);
  player.relocate(spawn);
  listener?.respawned(player);
}

/**
 * Takes one point of food. If the player has no food, it takes one point of health instead, but
 * never the last one.
 */
export function starve(player: HeadlessPlayer): boolean {
  if (player.host.listener?.mayStarve(player) === false) return false;
  if (player.food > 0) player.setFood(player.food - 1);
  else if (player.health > 1) hurt(player, { cause: 'starve', amount: 1 });
  return true;
}
