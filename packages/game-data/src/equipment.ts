// minecraft-data has no attributes of items, so these tables are written by hand.

export interface WeaponFacts {
  /** The damage of a blow, as the tooltip shows it. */
  readonly damage: number;
  /** The number of fully charged blows in a second. */
  readonly speed: number;
}

export interface ArmourFacts {
  /** The piece, from 0 for boots to 3 for a helmet. */
  readonly piece: number;
  readonly points: number;
  readonly toughness: number;
  /** The share of a knockback that the piece takes away. */
  readonly knockbackResistance: number;
}

const HAND: WeaponFacts = { damage: 1, speed: 4 };

/** The damage and the speed of each material's tools. A sword is the base for the other damages. */
const TOOL_MATERIALS = {
  wooden: { sword: 4, axe: 7, axeSpeed: 0.8, hoeSpeed: 1 },
  golden: { sword: 4, axe: 7, axeSpeed: 1, hoeSpeed: 1 },
  stone: { sword: 5, axe: 9, axeSpeed: 0.8, hoeSpeed: 2 },
  copper: { sword: 5, axe: 9, axeSpeed: 0.8, hoeSpeed: 2 },
  iron: { sword: 6, axe: 9, axeSpeed: 0.9, hoeSpeed: 3 },
  diamond: { sword: 7, axe: 9, axeSpeed: 1, hoeSpeed: 4 },
  netherite: { sword: 8, axe: 10, axeSpeed: 1, hoeSpeed: 4 },
};

const WEAPONS = new Map<string, WeaponFacts>([
  ['minecraft:trident', { damage: 9, speed: 1.1 }],
  ['minecraft:mace', { damage: 6, speed: 0.6 }],
  ...Object.entries(TOOL_MATERIALS).flatMap(([material, tools]): [string, WeaponFacts][] => [
    [`minecraft:${material}_sword`, { damage: tools.sword, speed: 1.6 }],
    [`minecraft:${material}_axe`, { damage: tools.axe, speed: tools.axeSpeed }],
    [`minecraft:${material}_pickaxe`, { damage: tools.sword - 2, speed: 1.2 }],
    [`minecraft:${material}_shovel`, { damage: tools.sword - 1.5, speed: 1 }],
    [`minecraft:${material}_hoe`, { damage: 1, speed: tools.hoeSpeed }],
  ]),
]);

const PIECES = ['boots', 'leggings', 'chestplate', 'helmet'];

/** `points` is in the order of `PIECES`. */
const ARMOUR_MATERIALS = {
  leather: { points: [1, 2, 3, 1], toughness: 0, knockbackResistance: 0 },
  copper: { points: [1, 3, 4, 2], toughness: 0, knockbackResistance: 0 },
  golden: { points: [1, 3, 5, 2], toughness: 0, knockbackResistance: 0 },
  chainmail: { points: [1, 4, 5, 2], toughness: 0, knockbackResistance: 0 },
  iron: { points: [2, 5, 6, 2], toughness: 0, knockbackResistance: 0 },
  diamond: { points: [3, 6, 8, 3], toughness: 2, knockbackResistance: 0 },
  netherite: { points: [3, 6, 8, 3], toughness: 3, knockbackResistance: 0.1 },
};

const ARMOUR = new Map<string, ArmourFacts>([
  ['minecraft:turtle_helmet', { piece: 3, points: 2, toughness: 0, knockbackResistance: 0 }],
  ...Object.entries(ARMOUR_MATERIALS).flatMap(([material, facts]) =>
    facts.points.map((points, piece): [string, ArmourFacts] => [
      `minecraft:${material}_${PIECES[piece]}`,
      { ...facts, piece, points },
    ]),
  ),
]);

/** An item that is not a weapon hits like an empty hand. */
export function weaponFacts(type: string | undefined): WeaponFacts {
  return WEAPONS.get(type ?? '') ?? HAND;
}

export function armourFacts(type: string | undefined): ArmourFacts | undefined {
  return ARMOUR.get(type ?? '');
}
