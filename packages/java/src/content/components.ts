import { isPlayerName } from '@arenakit/base';
import type { Item } from '@arenakit/core';
import { POTIONS, type MinecraftVersion } from '@arenakit/game-data';
import type { Identity } from '../login/identity.js';
import type { ItemComponent } from '../versions/adapter.js';
import type { Protocol } from '../wire/protocol.js';
import { registryId } from './registries.js';
import { labelNbt } from './text.js';

const MAX_LORE_LINES = 256;

export type SkinSource = (name: string) => Identity['properties'];

/** It is false or undefined if the item does not have the trait. */
type OptionalComponent = ItemComponent | false | undefined;

const rgb = (color: string): number => Number.parseInt(color.slice(1), 16);

function enchantments(item: Item, version: MinecraftVersion): OptionalComponent {
  if (!item.enchantments) return undefined;
  const known = Object.entries(item.enchantments)
    .map(([name, level]) => ({ id: registryId('enchantment', name, version), level }))
    .filter(({ id }) => id >= 0);
  const stored = item.type === 'minecraft:enchanted_book';
  return { type: stored ? 'stored_enchantments' : 'enchantments', data: { enchantments: known } };
}

function modelData({ modelData: value }: Item): OptionalComponent {
  if (value === undefined) return undefined;
  const lists = typeof value === 'number' ? { floats: [value] } : { strings: [value] };
  const data = { floats: [], flags: [], strings: [], colors: [], ...lists };
  return { type: 'custom_model_data', data };
}

function trim(item: Item, version: MinecraftVersion): OptionalComponent {
  if (!item.trim) return undefined;
  const materialId = registryId('trim_material', item.trim.material, version);
  const patternId = registryId('trim_pattern', item.trim.pattern, version);
  const data = { material: { materialId }, pattern: { patternId } };
  const known = materialId >= 0 && patternId >= 0;
  return known && { type: 'trim', data };
}

/** A potion's colour is part of its contents. The colour of any other item is a dye. */
function potionOrDye(item: Item): OptionalComponent {
  const color = item.color === undefined ? undefined : rgb(item.color);
  if (item.potion === undefined && !/(potion|tipped_arrow)$/.test(item.type)) {
    return color !== undefined && { type: 'dyed_color', data: color };
  }
  const id = POTIONS.indexOf(item.potion ?? '');
  const data = { potionId: id < 0 ? undefined : id, customColor: color, customEffects: [] };
  return (id >= 0 || color !== undefined) && { type: 'potion_contents', data };
}

/**
 * A client does not look up a skin by name. If the named player is online, their skin is sent too.
 */
export function profileOf(
  head: NonNullable<Item['head']>,
  skinOf: SkinSource,
): { name: string | undefined; properties: Identity['properties'] } {
  const name = head.name !== undefined && isPlayerName(head.name) ? head.name : undefined;
  const given =
    head.texture === undefined ? undefined : [{ name: 'textures', value: head.texture }];
  return { name, properties: given ?? (name ? skinOf(name) : []) };
}

/** Returns an item's traits as components. Names that a client lacks are left out. */
export function componentsOf(item: Item, skinOf: SkinSource, protocol: Protocol): ItemComponent[] {
  const { name, lore, glint, model, maxStack, rarity } = item;
  const { version, adapter } = protocol;
  const label = (markup: string): object => labelNbt(markup, version);
  const components: OptionalComponent[] = [
    name !== undefined && { type: 'custom_name', data: label(name) },
    lore && { type: 'lore', data: lore.slice(0, MAX_LORE_LINES).map(label) },
    enchantments(item, version),
    glint !== undefined && { type: 'enchantment_glint_override', data: glint },
    item.unbreakable && { type: 'unbreakable' },
    modelData(item),
    model !== undefined && { type: 'item_model', data: model },
    item.head && { type: 'profile', data: profileOf(item.head, skinOf) },
    maxStack !== undefined && { type: 'max_stack_size', data: maxStack },
    trim(item, version),
    potionOrDye(item),
    item.glider && { type: 'glider' },
    rarity && { type: 'rarity', data: rarity },
  ];
  const present = components.filter((component) => component !== false && component !== undefined);
  return adapter.itemComponents(present, item.hidden ?? [], (type) => protocol.componentId(type));
}
