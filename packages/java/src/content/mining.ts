import { blockType, type Block, type Player } from '@arenakit/core';
import { withoutNamespace } from '@arenakit/core/internal';
import { effectLevel } from './effects.js';
import { BLOCKS, gameData, ITEMS, type BlockKind } from './game-data.js';

const TIERS = { wooden: 2, stone: 4, iron: 6, diamond: 8, netherite: 9, golden: 12 };
const TOOLS = ['pickaxe', 'axe', 'shovel', 'hoe'];
const TIER_SPEEDS = new Map(Object.entries(TIERS));

const isMadeOf = (kind: BlockKind, material: string): boolean =>
  kind.material?.split(';').includes(material) ?? false;

/** minecraft-data files what needs a better pickaxe than wood under that fact instead. */
const isMinedWith = (kind: BlockKind, tool: string): boolean =>
  isMadeOf(kind, `mineable/${tool}`) ||
  (tool === 'pickaxe' && isMadeOf(kind, 'incorrect_for_wooden_tool'));

const suitsSword = (kind: BlockKind): boolean =>
  ['plant', 'gourd', 'leaves'].some((material) => isMadeOf(kind, material));

const isHarvestedWith = ({ harvestTools }: BlockKind, type: string): boolean =>
  !harvestTools || harvestTools[ITEMS.get(type)?.id ?? -1] === true;

type BlockTag = readonly [name: string, has: (kind: BlockKind) => boolean];

/** The block tags from which a client works out the same times as `digTicks`. */
export const MINING_TAGS: readonly BlockTag[] = [
  ...TOOLS.map((tool): BlockTag => [`mineable/${tool}`, (kind) => isMinedWith(kind, tool)]),
  ...Object.keys(TIERS).map((tier): BlockTag => [
    `incorrect_for_${tier === 'golden' ? 'gold' : tier}_tool`,
    (kind) => isMinedWith(kind, 'pickaxe') && !isHarvestedWith(kind, `minecraft:${tier}_pickaxe`),
  ]),
  ['leaves', (kind) => isMadeOf(kind, 'leaves')],
  ['wool', (kind) => isMadeOf(kind, 'wool')],
  ['sword_efficient', suitsSword],
];

function toolSpeed(kind: BlockKind, type: string): number {
  const [tier = '', tool = ''] = withoutNamespace(type).split('_');
  if (tool === 'sword') return kind.name === 'cobweb' ? 15 : suitsSword(kind) ? 1.5 : 1;
  if (isMinedWith(kind, tool)) return TIER_SPEEDS.get(tier) ?? 1;
  if (type !== 'minecraft:shears') return 1;
  return gameData.materials[kind.material ?? '']?.[ITEMS.get(type)?.id ?? -1] ?? 1;
}

/**
 * 0 for a block that breaks at the first touch, and Infinity for one that never does. A client in
 * the air or under water takes longer by itself.
 */
export function digTicks(block: Block, player: Pick<Player, 'heldItem' | 'effects'>): number {
  const kind = BLOCKS.get(blockType(block)) ?? BLOCKS.get('minecraft:magenta_glazed_terracotta');
  const hardness = kind?.hardness ?? -1;
  if (!kind || hardness < 0) return Infinity;
  const tool = player.heldItem?.type ?? '';
  const haste = Math.max(
    effectLevel(player, 'minecraft:haste'),
    effectLevel(player, 'minecraft:conduit_power'),
  );
  const fatigue = Math.min(4, effectLevel(player, 'minecraft:mining_fatigue'));
  const speed = toolSpeed(kind, tool) * (1 + 0.2 * haste) * 0.3 ** fatigue;
  const ticks = (hardness * (isHarvestedWith(kind, tool) ? 30 : 100)) / speed;
  // The margin absorbs rounding, as in 0.2 × 30 / 6.
  return ticks <= 1.0001 ? 0 : Math.ceil(ticks - 0.0001);
}
