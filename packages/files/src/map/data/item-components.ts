import type { ItemTraits, TooltipPart } from '@arenakit/core';
import { namespaced, withoutNamespace } from '@arenakit/core/internal';
import { itemTraitNames, POTIONS } from '@arenakit/game-data';
import { asCompound, asInteger, asList, asString, hasContent, type Compound } from '../nbt/tags.js';
import type { DataContext } from './context.js';
import { readProfile } from './head.js';
import { markupOf } from './text.js';

/** The traits of an item before `readItem` has checked them. */
export type UncheckedTraits = { -readonly [Trait in keyof ItemTraits]?: unknown };

const HIGHEST_LEVEL = 255;
const MOST_LORE_LINES = 256;

const TOOLTIP_PARTS: ReadonlyMap<string, TooltipPart> = new Map([
  ['enchantments', 'enchantments'],
  ['stored_enchantments', 'enchantments'],
  ['attribute_modifiers', 'attributes'],
  ['unbreakable', 'unbreakable'],
  ['dyed_color', 'color'],
  ['trim', 'trim'],
  ['potion_contents', 'details'],
]);

/** These only matter to an anvil, or are read by `hiddenParts`. */
const NOT_REPORTED = /^(repair_?cost|tooltip_display|hide_(additional_)?tooltip)$/i;

function colorOf(value: unknown): string | undefined {
  const rgb = asInteger(value);
  return rgb === undefined ? undefined : `#${(rgb & 0xffffff).toString(16).padStart(6, '0')}`;
}

function enchantments(value: unknown, context: DataContext): UncheckedTraits {
  const levels: Record<string, number> = {};
  for (const [key, level] of Object.entries(asCompound(asCompound(value).levels ?? value))) {
    if (key === 'show_in_tooltip' || typeof level !== 'number' || level < 1) continue;
    const name = namespaced(key).replace(/:sweeping$/, ':sweeping_edge');
    if (itemTraitNames().enchantments.has(name)) levels[name] = Math.min(level, HIGHEST_LEVEL);
    else context.drop(`unknown enchantment ${withoutNamespace(name)}`);
  }
  return hasContent(levels) ? { enchantments: levels } : {};
}

function potion(value: unknown, context: DataContext): UncheckedTraits {
  const contents = typeof value === 'string' ? { potion: value } : asCompound(value);
  const name = namespaced(asString(contents.potion) ?? 'empty');
  const isKnown = POTIONS.includes(name);
  if (!isKnown && name !== 'minecraft:empty') context.drop('unknown potion');
  if (hasContent(contents.custom_effects)) context.drop('item data custom_effects');
  return { potion: isKnown ? name : undefined, color: colorOf(contents.custom_color) };
}

function trim(value: unknown, context: DataContext): UncheckedTraits {
  const material = namespaced(asString(asCompound(value).material) ?? '');
  const pattern = namespaced(asString(asCompound(value).pattern) ?? '');
  const { trimMaterials, trimPatterns } = itemTraitNames();
  const isKnown = trimMaterials.has(material) && trimPatterns.has(pattern);
  if (!isKnown) context.drop('unknown trim');
  return isKnown ? { trim: { material, pattern } } : {};
}

function modelData(value: unknown): UncheckedTraits {
  const { floats, strings } = asCompound(value);
  return { modelData: asInteger(value) ?? asList(floats)[0] ?? asList(strings)[0] };
}

function lore(value: unknown): UncheckedTraits {
  const lines = asList(value).slice(0, MOST_LORE_LINES);
  return lines.length > 0 ? { lore: lines.map((line) => markupOf(line)) } : {};
}

type ComponentReader = (value: unknown, context: DataContext) => UncheckedTraits;

/** If two components set the same trait, the later one in this list wins. */
const READERS: Readonly<Record<string, ComponentReader>> = {
  item_name: (value) => ({ name: markupOf(value) || undefined }),
  custom_name: (value) => ({ name: markupOf(value) || undefined }),
  lore,
  stored_enchantments: enchantments,
  enchantments,
  enchantment_glint_override: (value) => ({ glint: Boolean(value) }),
  unbreakable: () => ({ unbreakable: true }),
  custom_model_data: modelData,
  item_model: (model) => ({ model }),
  profile: (value) => ({ head: readProfile(value) }),
  max_stack_size: (maxStack) => ({ maxStack }),
  trim,
  dyed_color: (value) => ({ color: colorOf(asCompound(value).rgb ?? value) }),
  potion_contents: potion,
  glider: () => ({ glider: true }),
  rarity: (rarity) => ({ rarity }),
};

/** Minecraft 1.21.5 replaced a flag in each component with one list, `tooltip_display`. */
function hiddenParts(components: ReadonlyMap<string, unknown>): TooltipPart[] {
  const display = asCompound(components.get('tooltip_display'));
  const listed = asList(display.hidden_components).map((name) => withoutNamespace(String(name)));
  const parts = new Set<TooltipPart>();
  for (const [name, part] of TOOLTIP_PARTS) {
    const isFlagged = asCompound(components.get(name)).show_in_tooltip === 0;
    if (isFlagged || listed.includes(name)) parts.add(part);
  }
  if (components.has('hide_additional_tooltip')) parts.add('details');
  if (components.has('hide_tooltip') || display.hide_tooltip) parts.add('tooltip');
  return [...parts];
}

/** Returns the traits that an item's components stand for, and reports the other components. */
export function readComponents(stored: Compound, context: DataContext): UncheckedTraits {
  const components = new Map(Object.entries(stored).map(([key, v]) => [withoutNamespace(key), v]));
  const traits: Record<string, unknown> = {};
  for (const [name, read] of Object.entries(READERS)) {
    const value = components.get(name);
    if (value === undefined) continue;
    for (const [trait, found] of Object.entries(read(value, context))) {
      if (found !== undefined) traits[trait] = found;
    }
  }
  const hidden = hiddenParts(components);
  if (hidden.length > 0) traits.hidden = hidden;
  for (const [name, value] of components) {
    const isRead = Object.hasOwn(READERS, name) || NOT_REPORTED.test(name);
    if (!isRead && hasContent(value)) context.drop(`item data ${name.toLowerCase()}`);
  }
  return traits;
}
