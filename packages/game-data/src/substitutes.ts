// Says what a release shows in place of a name that it does not have. minecraft-data does not
// record that, so these lists are written by hand. The tests fail if a release needs another row.
import { blockTable, type BlockFacts } from './blocks.js';
import { itemTable, type ItemFacts } from './items.js';
import { withNamespace, type NameTable } from './lazy-table.js';
import { soundNames } from './sounds.js';
import { GAME_VERSION, type MinecraftVersion } from './versions.js';

/** A name that matches the pattern is replaced, as by `String.replace`. Names have no namespace. */
type Substitution = readonly [pattern: RegExp, replacement: string];

/** The old and the new name of a block, an item or a sound that did not change otherwise. */
const RENAMES: readonly (readonly [string, string])[] = [
  ['minecraft:chain', 'minecraft:iron_chain'],
  ['minecraft:entity.leash_knot.break', 'minecraft:item.lead.break'],
  ['minecraft:entity.leash_knot.place', 'minecraft:item.lead.tied'],
];

/** Each substitute has the same collision as the block, or the nearest collision that exists. */
const BLOCK_SUBSTITUTIONS: readonly Substitution[] = [
  [/^\w*copper_bars$/, 'iron_bars'],
  [/^\w*copper_chain$/, 'iron_chain'],
  [/^\w*copper_(chest|lantern|torch|wall_torch)$/, '$1'],
  [/^\w*copper_golem_statue$/, 'decorated_pot'],
  [/^\w+_lightning_rod$/, 'lightning_rod'],
  [/_shelf$/, '_trapdoor'],
  [/^dried_ghast$/, 'piglin_head'],
  [/^(firefly_)?bush$/, 'fern'],
  [/^(short|tall)_dry_grass$/, 'dead_bush'],
  [/^cactus_flower$/, 'pink_tulip'],
  [/^(wildflowers|leaf_litter)$/, 'pink_petals'],
  [/golden_dandelion$/, 'dandelion'],
  [/^test_(instance_)?block$/, 'structure_block'],
];

/** Each substitute stacks as high as the item, and is worn in the same slot. */
const ITEM_SUBSTITUTIONS: readonly Substitution[] = [
  ...BLOCK_SUBSTITUTIONS,
  [/_spear$/, '_sword'],
  [/^copper_(sword|shovel|pickaxe|axe|hoe)$/, 'stone_$1'],
  [/^copper_(helmet|chestplate|leggings|boots|horse_armor)$/, 'golden_$1'],
  [/^copper_nugget$/, 'gold_nugget'],
  [/_nautilus_armor$/, '_horse_armor'],
  [/^netherite_horse_armor$/, 'diamond_horse_armor'],
  [/^\w+_harness$/, 'saddle'],
  [/^(blue|brown)_egg$/, 'egg'],
  [/^music_disc_\w+$/, 'music_disc_cat'],
  [/^camel_husk_spawn_egg$/, 'camel_spawn_egg'],
  [/^copper_golem_spawn_egg$/, 'iron_golem_spawn_egg'],
  [/^happy_ghast_spawn_egg$/, 'ghast_spawn_egg'],
  [/^nautilus_spawn_egg$/, 'squid_spawn_egg'],
  [/^parched_spawn_egg$/, 'skeleton_spawn_egg'],
  [/^zombie_nautilus_spawn_egg$/, 'drowned_spawn_egg'],
];

/** Returns the table's spelling of the name, or undefined if the table has no spelling of it. */
function spellingIn(table: NameTable, name: string): string | undefined {
  if (table.has(name)) return name;
  return RENAMES.find((names) => names.includes(name))?.find((other) => table.has(other));
}

/** A substitute may need a substitute too: a copper spear is a copper sword, then a stone sword. */
function nearestIn(
  table: NameTable,
  type: string,
  substitutions: readonly Substitution[],
): string | undefined {
  const spelling = spellingIn(table, type);
  if (spelling !== undefined) return spelling;
  const name = type.replace(/^minecraft:/, '');
  const substitution = substitutions.find(([pattern]) => pattern.test(name));
  if (!substitution) return undefined;
  const others = substitutions.filter((other) => other !== substitution);
  return nearestIn(table, withNamespace(name.replace(...substitution)), others);
}

/** Returns the newest release's facts about a block. It accepts the block's older name too. */
export function blockFacts(type: string): BlockFacts | undefined {
  return blockTable().get(spellingIn(blockTable(), type) ?? type);
}

/** Returns the newest release's facts about an item. It accepts the item's older name too. */
export function itemFacts(type: string): ItemFacts | undefined {
  return itemTable().get(spellingIn(itemTable(), type) ?? type);
}

/**
 * Returns the block that a release shows for a type: the same block, perhaps under another name, or
 * a near substitute. Returns undefined if no release has the type.
 */
export function blockIn(
  type: string,
  version: MinecraftVersion = GAME_VERSION,
): BlockFacts | undefined {
  const table = blockTable(version);
  if (table.has(type) || !blockFacts(type)) return table.get(type);
  return table.get(nearestIn(table, type, BLOCK_SUBSTITUTIONS) ?? type);
}

/**
 * Returns the item that a release shows for a type: the same item, perhaps under another name, or a
 * near substitute. Returns undefined if no release has the type.
 */
export function itemIn(
  type: string,
  version: MinecraftVersion = GAME_VERSION,
): ItemFacts | undefined {
  const table = itemTable(version);
  if (table.has(type) || !itemFacts(type)) return table.get(type);
  return table.get(nearestIn(table, type, ITEM_SUBSTITUTIONS) ?? type);
}

/** Returns whether a release has the item itself, under any name, and so needs no substitute. */
export function hasItem(type: string, version: MinecraftVersion): boolean {
  return spellingIn(itemTable(version), type) !== undefined;
}

/** Returns a release's name for a sound. Other names are kept: a resource pack may add them. */
export function soundIn(name: string, version: MinecraftVersion): string {
  const isRenamed = RENAMES.some((names) => names.includes(name));
  return (isRenamed ? spellingIn(soundNames(version), name) : undefined) ?? name;
}
