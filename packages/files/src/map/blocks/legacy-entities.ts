import { blockProperties, blockType, type Block } from '@arenakit/core';
import { DYE_COLORS, withoutNamespace } from '@arenakit/core/internal';
import { currentName, legacyItem } from '@arenakit/game-data';
import { isKnownBlock } from '../../minecraft/known.js';
import { DATA_VERSIONS } from '../data-versions.js';
import { asInteger, asString, type Compound } from '../nbt/tags.js';
import { blockOf, withProperties } from './states.js';

const SKULLS = [
  'skeleton_skull',
  'wither_skeleton_skull',
  'zombie_head',
  'player_head',
  'creeper_head',
  'dragon_head',
  'piglin_head',
];
const HIGHEST_NOTE = 24;

export const isSkull = (type: string): boolean => /_skull$|(?<!piston)_head$/.test(type);

function skull(block: Block, tags: Compound): Block {
  const { facing } = blockProperties(block);
  const kind = SKULLS[asInteger(tags.SkullType) ?? -1] ?? blockType(block).replace('_wall', '');
  if (facing) return blockOf(kind.replace(/_(skull|head)$/, '_wall_$1'), { facing });
  return blockOf(kind, { rotation: String((asInteger(tags.Rot) ?? 0) & 15) });
}

/** Returns the flower pot with this plant, or an empty pot if the plant cannot be in one. */
export function pottedPlant(plant: string): Block {
  const type = `minecraft:potted_${withoutNamespace(plant)}`;
  return blockOf(isKnownBlock(type) ? type : 'flower_pot');
}

function flowerPot({ Item, Data }: Compound): Block {
  const plant = legacyItem(asString(Item) ?? asInteger(Item) ?? 0, asInteger(Data) ?? 0);
  return pottedPlant(currentName(plant?.type ?? '', DATA_VERSIONS.names));
}

function recolored(block: Block, dye: number): Block {
  const kind = /(wall_banner|banner|bed)$/.exec(blockType(block))?.[0];
  const color = DYE_COLORS[dye];
  return color ? blockOf(`${color}_${kind}`, blockProperties(block)) : block;
}

/**
 * Before Minecraft 1.13, and in the Bedrock Edition, a part of some blocks' state is in their block
 * entity. Returns the block with that part.
 */
export function withEntityState(block: Block, tags: Compound): Block {
  const type = blockType(block);
  if (isSkull(type)) return skull(block, tags);
  // Banners count their colours from black, and beds count them from white.
  if (type.endsWith('_banner')) return recolored(block, 15 - (asInteger(tags.Base) ?? 0));
  if (type.endsWith('_bed')) return recolored(block, asInteger(tags.color) ?? -1);
  if (/:(flower_pot|potted_\w+)$/.test(type) && 'Item' in tags) return flowerPot(tags);
  if (type !== 'minecraft:note_block') return block;
  const note = Math.min(Math.max(asInteger(tags.note) ?? 0, 0), HIGHEST_NOTE);
  return withProperties(block, { note: String(note), powered: String(Boolean(tags.powered)) });
}
