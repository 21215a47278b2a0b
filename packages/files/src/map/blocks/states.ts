import { clauseOf, memoized } from '@arenakit/base';
import { blockProperties, blockType, readBlock, type Block } from '@arenakit/core';
import { currentName, SIDES, turned } from '@arenakit/game-data';
import { damaged } from '../../schematic/errors.js';
import { DATA_VERSIONS } from '../data-versions.js';
import { asCompound, asString } from '../nbt/tags.js';

export type Properties = Readonly<Record<string, string | undefined>>;

/** Before Minecraft 1.16, each side of a wall was only `true` or `false`. */
const WALL_SIDES: Partial<Record<string, string>> = { true: 'low', false: 'none' };

/** Returns whether the block is air, cave air or void air. */
export const isAnyAir = ({ state }: Block): boolean =>
  /^minecraft:(cave_|void_)?air(\[|$)/.test(state);

function spell(type: string, pairs: readonly string[]): string {
  return pairs.length > 0 ? `${type}[${pairs.join()}]` : type;
}

const pairsOf = (properties: object): string[] =>
  Object.entries(properties).map(([name, value]) => `${name}=${String(value)}`);

/** Returns a block whose properties are in alphabetical order, as Minecraft writes them. */
export function blockOf(type: string, properties: Properties = {}): Block {
  return readBlock(spell(type, pairsOf(properties).sort()));
}

export function withProperties(block: Block, changes: Properties): Block {
  return blockOf(blockType(block), { ...blockProperties(block), ...changes });
}

/** Since Minecraft 1.16, a wire that does not turn has both ends, and a lone wire is a cross. */
export function withWireEnds(properties: Properties): Properties {
  const has = (side: string): boolean => (properties[side] ?? 'none') !== 'none';
  const added = SIDES.filter((side) => [0, 1, -1].every((turn) => !has(turned(side, turn))));
  return { ...properties, ...Object.fromEntries(added.map((side) => [side, 'side'])) };
}

/** Updates names and properties from older releases. Properties that the file lacks stay absent. */
function upgradeState(block: Block, dataVersion: number): Block {
  let type = currentName(blockType(block), dataVersion);
  let properties = { ...blockProperties(block) };
  if (type === 'minecraft:cauldron') {
    const { level = '0' } = properties;
    properties = level === '0' ? {} : { level };
    if (level !== '0') type = 'minecraft:water_cauldron';
  } else if (type.endsWith('_wall')) {
    for (const side of SIDES) {
      const value = properties[side];
      if (value !== undefined) properties[side] = WALL_SIDES[value] ?? value;
    }
  } else if (type === 'minecraft:redstone_wire' && dataVersion < DATA_VERSIONS.wireEnds) {
    properties = withWireEnds(properties);
  }
  return Object.freeze({ state: spell(type, pairsOf(properties)) });
}

/** Every section of a world repeats the same few states, so the results are cached. */
function stateReader(dataVersion: number): (state: string) => Block {
  return memoized((state): Block => {
    try {
      return upgradeState(readBlock(state), dataVersion);
    } catch (error) {
      throw damaged(`in its palette, ${clauseOf(error).replace(/\. Write .*/, '')}`);
    }
  });
}

let recent = { dataVersion: Infinity, read: stateReader(Infinity) };

/** Reads a state as the release with this data version spelled it. */
export function readState(state: string, dataVersion: number): Block {
  if (recent.dataVersion !== dataVersion) recent = { dataVersion, read: stateReader(dataVersion) };
  return recent.read(state);
}

/** Reads an entry of a palette that has a `Name` and `Properties`. */
export function readPaletteEntry(entry: unknown, dataVersion: number): Block {
  const { Name, Properties } = asCompound(entry);
  const pairs = Properties ? pairsOf(asCompound(Properties)).sort() : [];
  return readState(spell(asString(Name) ?? '', pairs), dataVersion);
}
