// minecraft-data has no tags, so they are written by hand. A tag's pattern is a regular expression
// that must match the whole name of a member.
import { BLOCK_TAG_PATTERNS, BLOCK_TAG_RULES } from './block-tags.js';
import { blockTable } from './blocks.js';
import { itemsById } from './items.js';
import { lazyTable } from './lazy-table.js';
import { registryTable } from './registries.js';

type Patterns = Readonly<Record<string, string>>;
/** Maps each tag's name, without `minecraft:`, to the ids of its members. */
type Tags = Readonly<Record<string, readonly number[]>>;

const LEATHER = 'leather_(helmet|chestplate|leggings|boots|horse_armor)';

const ITEM_TAGS: Patterns = {
  // Before 26.1, a client tints worn armour only if the item has this tag.
  dyeable: `${LEATHER}|wolf_armor`,
  // A client draws a bow only if the player has an item with this tag.
  arrows: '(tipped_|spectral_)?arrow',
  bundles: '(.+_)?bundle',
  compasses: '(recovery_)?compass',
  spears: '.+_spear',
  swords: '.+_sword',
  candles: '(.+_)?candle',
  freeze_immune_wearables: LEATHER,
};

/** A fluid's index is its id. */
const FLUIDS = ['empty', 'flowing_water', 'water', 'flowing_lava', 'lava'];

const FLUID_TAGS: Patterns = {
  water: '(flowing_)?water',
  lava: '(flowing_)?lava',
  bubble_column_can_occupy: 'water',
  supports_frogspawn: 'water',
  supports_lily_pad: 'water',
  supports_sugar_cane_adjacently: '(flowing_)?water',
};

/** The tags of the registries that the server sends. The dimension type names its timelines. */
const REGISTRY_TAGS: Readonly<Record<string, Patterns>> = {
  enchantment: { curse: '.+_curse' },
  timeline: {
    universal: 'villager_schedule',
    in_overworld: 'villager_schedule|day|moon|early_game',
    in_nether: 'villager_schedule',
    in_end: 'villager_schedule',
  },
};

/**
 * A client cannot join if a dialog or one of its default items names a tag that is missing. The
 * members of these tags matter only to a server, or in a loom, so the tags are sent empty.
 */
const EMPTY_TAGS: Readonly<Record<string, string>> = {
  dialog: 'pause_screen_additions quick_actions',
  banner_pattern: `no_item_required pattern_item/bordure_indented pattern_item/creeper
    pattern_item/field_masoned pattern_item/flow pattern_item/flower pattern_item/globe
    pattern_item/guster pattern_item/mojang pattern_item/piglin pattern_item/skull`,
  damage_type: `always_hurts_ender_dragons always_kills_armor_stands always_most_significant_fall
    always_triggers_silverfish avoids_guardian_thorns burn_from_stepping burns_armor_stands
    bypasses_armor bypasses_effects bypasses_enchantments bypasses_invulnerability
    bypasses_resistance bypasses_shield bypasses_wolf_armor can_break_armor_stand damages_helmet
    ignites_armor_stands is_drowning is_explosion is_fall is_fire is_freezing is_lightning
    is_player_attack is_projectile mace_smash no_anger no_impact no_knockback panic_causes
    panic_environmental_causes witch_resistant_to wither_immune_to`,
};

/** Each name's index in `names` is its id. */
function matchTags(names: readonly string[], patterns: Patterns): Tags {
  const tags: Record<string, number[]> = {};
  for (const [tag, pattern] of Object.entries(patterns)) {
    const wholeName = new RegExp(`^(?:${pattern})$`);
    tags[tag] = [...names.keys()].filter((id) => wholeName.test(names[id] as string));
  }
  return tags;
}

const namesOf = (entries: readonly { name: string }[]): string[] => entries.map(({ name }) => name);

/** Returns the tags that a server sends to a client, by the name of their registry. */
export const tagTable = lazyTable((version): Readonly<Record<string, Tags>> => {
  const blocks = [...blockTable(version).values()];
  const block = { ...matchTags(namesOf(blocks), BLOCK_TAG_PATTERNS) };
  for (const [tag, includes] of BLOCK_TAG_RULES) {
    block[tag] = blocks.filter(includes).map(({ id }) => id);
  }
  const table: Record<string, Tags> = {
    block,
    item: matchTags(namesOf(itemsById(version)), ITEM_TAGS),
    fluid: matchTags(FLUIDS, FLUID_TAGS),
  };
  // A client disconnects if it gets tags for a registry that its release does not have.
  for (const [registry, entries] of Object.entries(registryTable(version))) {
    const names = entries.map(({ key }) => key.replace('minecraft:', ''));
    const tags = { ...matchTags(names, REGISTRY_TAGS[registry] ?? {}) };
    for (const tag of EMPTY_TAGS[registry]?.split(/\s+/) ?? []) tags[tag] = [];
    if (Object.keys(tags).length > 0) table[registry] = tags;
  }
  return table;
});
