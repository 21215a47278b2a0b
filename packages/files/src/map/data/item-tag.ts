import { legacyEnchantment } from '@arenakit/game-data';
import { DATA_VERSIONS } from '../data-versions.js';
import {
  asCompound,
  asCompounds,
  asInteger,
  asList,
  asString,
  hasContent,
  type Compound,
} from '../nbt/tags.js';

/** The component that each bit of `HideFlags` hides, from the lowest bit. */
const HIDE_FLAGS = [
  'enchantments',
  'attribute_modifiers',
  'unbreakable',
  'can_break',
  'can_place_on',
  'potion_contents',
  'dyed_color',
  'trim',
];

/** Before Minecraft 1.13, an enchantment has a number in place of a name. */
function levelsOf(stored: unknown): Compound {
  const levels = asCompounds(stored).flatMap(({ id, lvl }) => {
    const name = typeof id === 'number' ? (legacyEnchantment(id) ?? String(id)) : asString(id);
    return name ? [[name, lvl] as const] : [];
  });
  return Object.fromEntries(levels);
}

/**
 * Before Minecraft 1.20.5, an item has a `tag`. This returns the same data as the components of
 * later releases. A key that has no component here stays, so that it is reported as left out.
 */
export function componentsOfTag(tag: Compound, dataVersion: number): Compound {
  const { display, ench, Enchantments, StoredEnchantments, Unbreakable, HideFlags, ...rest } = tag;
  const { CustomModelData, SkullOwner, Trim, Potion, CustomPotionColor, ...others } = rest;
  const { Name, Lore, color } = asCompound(display);
  const textSince = (version: number, text: unknown): unknown =>
    dataVersion < version && typeof text === 'string' ? { text } : text;
  const enchantments = levelsOf(StoredEnchantments ?? Enchantments ?? ench);
  // Builders make an item shimmer with a list that has no real enchantment.
  const shimmers = ench !== undefined || asList(Enchantments).length > 0;
  const flags = asInteger(HideFlags) ?? 0;
  return {
    ...others,
    custom_name: textSince(DATA_VERSIONS.jsonNames, Name),
    lore: asList(Lore).map((line) => textSince(DATA_VERSIONS.jsonLore, line)),
    enchantments,
    enchantment_glint_override: shimmers && !hasContent(enchantments) ? 1 : undefined,
    unbreakable: Unbreakable ? {} : undefined,
    custom_model_data: CustomModelData,
    profile: SkullOwner,
    trim: Trim,
    dyed_color: color,
    potion_contents: { potion: Potion, custom_color: CustomPotionColor },
    tooltip_display: { hidden_components: HIDE_FLAGS.filter((_, bit) => flags & (1 << bit)) },
  };
}
