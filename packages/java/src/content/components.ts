import type { Item, TooltipPart } from '@arenakit/core';
import { isPlayerName, POTIONS } from '@arenakit/game-data';
import type { Identity } from '../login/identity.js';
import { registryId } from './registries.js';
import { labelNbt } from './text.js';

const MAX_LORE_LINES = 256;

export interface Component {
  readonly type: string;
  readonly data?: unknown;
}

export type SkinSource = (name: string) => Identity['properties'];

/** It is false or undefined if the item does not have the trait. */
type OptionalComponent = Component | false | undefined;

const shows = (item: Item, part: TooltipPart): boolean => !item.hidden?.includes(part);

const rgb = (color: string): number => Number.parseInt(color.slice(1), 16);

function enchantments(item: Item): OptionalComponent {
  if (!item.enchantments) return undefined;
  const known = Object.entries(item.enchantments)
    .map(([name, level]) => ({ id: registryId('enchantment', name), level }))
    .filter(({ id }) => id >= 0);
  const shown = shows(item, 'enchantments');
  return item.type === 'minecraft:enchanted_book'
    ? { type: 'stored_enchantments', data: { enchantments: known, showInTooltip: shown } }
    : { type: 'enchantments', data: { enchantments: known, showTooltip: shown } };
}

function modelData({ modelData: value }: Item): OptionalComponent {
  if (value === undefined) return undefined;
  const lists = typeof value === 'number' ? { floats: [value] } : { strings: [value] };
  const data = { floats: [], flags: [], strings: [], colors: [], ...lists };
  return { type: 'custom_model_data', data };
}

function trim(item: Item): OptionalComponent {
  if (!item.trim) return undefined;
  const materialId = registryId('trim_material', item.trim.material);
  const patternId = registryId('trim_pattern', item.trim.pattern);
  const data = { material: { materialId }, pattern: { patternId } };
  const known = materialId >= 0 && patternId >= 0;
  return known && { type: 'trim', data: { ...data, showInTooltip: shows(item, 'trim') } };
}

/** A potion's colour is part of its contents. The colour of any other item is a dye. */
function potionOrDye(item: Item): OptionalComponent {
  const color = item.color === undefined ? undefined : rgb(item.color);
  if (item.potion === undefined && !/(potion|tipped_arrow)$/.test(item.type)) {
    const data = { color, showTooltip: shows(item, 'color') };
    return color !== undefined && { type: 'dyed_color', data };
  }
  const id = POTIONS.indexOf(item.potion ?? '');
  const data = { potionId: id < 0 ? undefined : id, customColor: color, customEffects: [] };
  return (id >= 0 || color !== undefined) && { type: 'potion_contents', data };
}

/**
 * A client does not look up a skin by name. If the named player is online, their skin is sent too.
 */
function profile({ head }: Item, skinOf: SkinSource): OptionalComponent {
  if (!head) return undefined;
  const name = head.name !== undefined && isPlayerName(head.name) ? head.name : undefined;
  const given =
    head.texture === undefined ? undefined : [{ name: 'textures', value: head.texture }];
  return { type: 'profile', data: { name, properties: given ?? (name ? skinOf(name) : []) } };
}

/** Returns an item's traits as 1.21.4's components. Names that a client lacks are left out. */
export function componentsOf(item: Item, skinOf: SkinSource): Component[] {
  const { name, lore, glint, model, maxStack, rarity } = item;
  const noAttributes = { attributes: [], showTooltip: false };
  const components: OptionalComponent[] = [
    name !== undefined && { type: 'custom_name', data: labelNbt(name) },
    lore && { type: 'lore', data: lore.slice(0, MAX_LORE_LINES).map(labelNbt) },
    enchantments(item),
    glint !== undefined && { type: 'enchantment_glint_override', data: glint },
    item.unbreakable && { type: 'unbreakable', data: shows(item, 'unbreakable') },
    modelData(item),
    model !== undefined && { type: 'item_model', data: model },
    !shows(item, 'attributes') && { type: 'attribute_modifiers', data: noAttributes },
    !shows(item, 'details') && { type: 'hide_additional_tooltip' },
    !shows(item, 'tooltip') && { type: 'hide_tooltip' },
    profile(item, skinOf),
    maxStack !== undefined && { type: 'max_stack_size', data: maxStack },
    trim(item),
    potionOrDye(item),
    item.glider && { type: 'glider' },
    rarity && { type: 'rarity', data: rarity },
  ];
  return components.filter((component) => component !== false && component !== undefined);
}
