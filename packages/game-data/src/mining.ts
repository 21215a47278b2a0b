import type { BlockFacts } from './blocks.js';
import { effectLevel, type EffectHolder } from './effects.js';
import { blockIn, itemIn } from './substitutes.js';
import { GAME_VERSION, type MinecraftVersion } from './versions.js';

const TOOLS = ['pickaxe', 'axe', 'shovel', 'hoe'];
const TIER_SPEEDS = new Map(
  Object.entries({ wooden: 2, stone: 4, copper: 5, iron: 6, diamond: 8, netherite: 9, golden: 12 }),
);
/** The factor on the digging speed for each level of mining fatigue, from level 0. */
const FATIGUE_FACTORS = [1, 0.3, 0.09, 0.0027];
const STRONGEST_FATIGUE_FACTOR = 0.00081;
/** Clients are shown this block in place of an unknown one, so both must take the same time. */
const PLACEHOLDER_BLOCK = 'minecraft:magenta_glazed_terracotta';

interface Miner extends EffectHolder {
  readonly heldItem: { readonly type: string } | null;
}

const isMadeOf = (block: BlockFacts, material: string): boolean =>
  block.mining.materials.includes(material);

/** If a block needs a better pickaxe than wood, minecraft-data lists only that as its material. */
const isMinedWith = (block: BlockFacts, tool: string): boolean =>
  isMadeOf(block, `mineable/${tool}`) ||
  (tool === 'pickaxe' && isMadeOf(block, 'incorrect_for_wooden_tool')) ||
  (tool === 'axe' && block.name === 'bamboo');

const isCutAtOnce = ({ name }: BlockFacts): boolean =>
  name === 'bamboo' || name === 'bamboo_sapling';

const suitsSword = (block: BlockFacts): boolean =>
  ['plant', 'gourd', 'leaves'].some((material) => isMadeOf(block, material));

const isHarvestedWith = (block: BlockFacts, itemType: string): boolean =>
  block.mining.harvestTools?.includes(itemType) ?? true;

type BlockTag = readonly [name: string, includes: (block: BlockFacts) => boolean];

/** A client that is sent these block tags calculates the same times as `digTicks`. */
export const MINING_TAGS: readonly BlockTag[] = [
  ...TOOLS.map((tool): BlockTag => [`mineable/${tool}`, (block) => isMinedWith(block, tool)]),
  ...Array.from(TIER_SPEEDS.keys(), (tier): BlockTag => [
    `incorrect_for_${tier === 'golden' ? 'gold' : tier}_tool`,
    (block) =>
      isMinedWith(block, 'pickaxe') && !isHarvestedWith(block, `minecraft:${tier}_pickaxe`),
  ]),
  ['leaves', (block) => isMadeOf(block, 'leaves')],
  ['wool', (block) => isMadeOf(block, 'wool')],
  ['sword_efficient', suitsSword],
  ['sword_instantly_mines', isCutAtOnce],
];

function toolSpeed(block: BlockFacts, itemType: string): number {
  const [tier = '', tool = ''] = itemType.replace(/^minecraft:/, '').split('_');
  if (tool === 'sword') {
    if (block.name === 'cobweb') return 15;
    if (isCutAtOnce(block)) return Infinity;
    return suitsSword(block) ? 1.5 : 1;
  }
  if (isMinedWith(block, tool)) return TIER_SPEEDS.get(tier) ?? 1;
  return itemType === 'minecraft:shears' ? block.mining.shearsSpeed : 1;
}

function effectsFactor(miner: Miner): number {
  const haste = Math.max(
    effectLevel(miner, 'minecraft:haste'),
    effectLevel(miner, 'minecraft:conduit_power'),
  );
  const fatigue = effectLevel(miner, 'minecraft:mining_fatigue');
  return (1 + 0.2 * haste) * (FATIGUE_FACTORS[fatigue] ?? STRONGEST_FATIGUE_FACTOR);
}

/**
 * Returns how many ticks a player needs to break a block of this type. It is 0 for a block that
 * breaks at the first touch, and Infinity for a block that never breaks. The extra time in the air
 * or under water is not counted: a client adds that by itself. If the release shows a substitute
 * for the block or the tool, the time is the substitute's, because the client calculates it so.
 */
export function digTicks(
  type: string,
  miner: Miner,
  version: MinecraftVersion = GAME_VERSION,
): number {
  const block = blockIn(type, version) ?? blockIn(PLACEHOLDER_BLOCK, version);
  if (!block || block.mining.hardness < 0) return Infinity;
  const held = miner.heldItem && itemIn(miner.heldItem.type, version);
  const tool = held ? `minecraft:${held.name}` : '';
  const speed = toolSpeed(block, tool) * effectsFactor(miner);
  const ticks = (block.mining.hardness * (isHarvestedWith(block, tool) ? 30 : 100)) / speed;
  // The margin absorbs rounding errors, as in 0.2 × 30 / 6.
  return ticks <= 1.0001 ? 0 : Math.ceil(ticks - 0.0001);
}
