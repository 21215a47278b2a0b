import { blockProperties, blockType, type Block } from '@arenakit/core';

/** The data version of Minecraft 1.14, which gave the name `stone_slab` to another block. */
const V1_14 = 1952;

/** Blocks and items that 1.21.4 has under another name than an older or a newer version. */
const RENAMED: ReadonlyMap<string, string> = new Map([
  ['minecraft:sign', 'minecraft:oak_sign'],
  ['minecraft:wall_sign', 'minecraft:oak_wall_sign'],
  ['minecraft:grass_path', 'minecraft:dirt_path'],
  ['minecraft:grass', 'minecraft:short_grass'],
  ['minecraft:scute', 'minecraft:turtle_scute'],
  ['minecraft:iron_chain', 'minecraft:chain'],
]);

/** Before 1.16 the sides of a wall were there or not. */
const WALL_SIDES: Partial<Record<string, string>> = { true: 'low', false: 'none' };

export function upgradeType(type: string, dataVersion: number): string {
  if (type === 'minecraft:stone_slab' && dataVersion < V1_14) return 'minecraft:smooth_stone_slab';
  return RENAMED.get(type) ?? type;
}

/** As 1.21.4 spells it. Properties that were added since are left to their defaults. */
export function upgradeState(block: Block, dataVersion: number): Block {
  let type = upgradeType(blockType(block), dataVersion);
  let properties = Object.entries(blockProperties(block));
  if (type === 'minecraft:cauldron') {
    properties = properties.filter(([name, value]) => name === 'level' && value !== '0');
    if (properties.length > 0) type = 'minecraft:water_cauldron';
  } else if (type.endsWith('_wall')) {
    properties = properties.map(([name, value = '']) =>
      /^(north|east|south|west)$/.test(name) ? [name, WALL_SIDES[value] ?? value] : [name, value],
    );
  }
  const spelled = properties.map((pair) => pair.join('=')).join();
  return Object.freeze({ state: spelled ? `${type}[${spelled}]` : type });
}
