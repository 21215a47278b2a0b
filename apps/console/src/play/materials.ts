import { blockType, type Block, type Player } from '@arenakit/core';

/** Ticks of digging: 0 at the first touch, and Infinity for a block that never breaks. */
export type DigTicks = (block: Block, player: Player) => number;

/** By the first that matches: a family's hardness, its tool, and whether it needs that tool. */
const FAMILIES: readonly (readonly [RegExp, number, string?, boolean?])[] = [
  [/:(bedrock|barrier|water|lava|end_portal\w*|\w*command_block)$/, Infinity],
  [/(torch|sapling|_grass|fern|:tnt|:fire|slime_block|tulip|poppy|dandelion)$/, 0],
  [/:snow(_block)?$/, 0.2, 'shovel', true],
  [/(leaves|glass|glass_pane|carpet|_bed|glowstone)$/, 0.3],
  [/(dirt|sand|gravel|clay|grass_block|concrete_powder)$/, 0.5, 'shovel'],
  [/wool$/, 0.8],
  [/(planks|_log|_wood|fence|door|chest|sign|banner)$/, 2, 'axe'],
  [/obsidian$/, 50, 'pickaxe', true],
];
const STONE = [/./, 1.5, 'pickaxe', true] as const;
const TIERS = new Map(
  Object.entries({ wooden: 2, stone: 4, iron: 6, diamond: 8, netherite: 9, golden: 12 }),
);

/** Minecraft's formula over a few families of blocks, for a server without the game's own tables. */
export const roughDigTicks: DigTicks = (block, { heldItem }) => {
  const type = blockType(block);
  const [, hardness, tool, needed] = FAMILIES.find(([family]) => family.test(type)) ?? STONE;
  const [, tier = '', held] = /:([a-z]+)_([a-z]+)$/.exec(heldItem?.type ?? '') ?? [];
  const speed = held === tool ? TIERS.get(tier) : undefined;
  const ticks = (hardness * (needed && !speed ? 100 : 30)) / (speed ?? 1);
  return ticks < 1.001 ? 0 : Math.ceil(ticks);
};

const BUILDING_BLOCK =
  /(wool|planks|_log|concrete|terracotta|glass|_block|bricks|leaves|obsidian|:dirt|:sand|:tnt|(?<!red)stone)$/;

/** The host knows items, but not which of them are blocks. These are whole cubes. */
export const isBuildingBlock = (type: string): boolean => BUILDING_BLOCK.test(type);
