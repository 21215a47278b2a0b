import { blockProperties, blockType, type Block } from '@arenakit/core';
import { currentName } from '@arenakit/game-data';

/** Before Minecraft 1.16, each side of a wall was only `true` or `false`. */
const WALL_SIDES: Partial<Record<string, string>> = { true: 'low', false: 'none' };

/** Updates names and properties from before 1.21.4. Properties that the file lacks stay absent. */
export function upgradeState(block: Block, dataVersion: number): Block {
  let type = currentName(blockType(block), dataVersion);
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
