import {
  readItem,
  type Item,
  type ItemInput,
  type ItemTraits,
  type Json,
  type Rarity,
  type TooltipPart,
} from '@arenakit/core';
import { toMarkup } from '@arenakit/text';
import { bodyOf, type Viewer } from '../viewers/audience.js';
import { assertLabel, textOf, type Label } from '../viewers/label.js';

/** A builder, an item, or just a type. */
export type ItemLike = ItemBuilder | ItemInput;

interface Labels {
  readonly name?: Label;
  readonly lore?: readonly Label[];
}

const markupOf = (label: Label, locale: string | undefined): string =>
  typeof label === 'string' ? label : toMarkup(textOf(label, locale));

/** Describes an item. Each step checks its value and gives a new builder, so one can be shared. */
export class ItemBuilder {
  readonly #item: Item;
  readonly #labels: Labels;

  /** @internal */
  constructor(base: ItemInput, labels: Labels = {}) {
    this.#item = readItem(base);
    this.#labels = labels;
  }

  type(type: string): ItemBuilder {
    return this.#with({ type });
  }

  /** Sets the item's `count`. */
  amount(count: number): ItemBuilder {
    return this.#with({ count });
  }

  name(name: Label): ItemBuilder {
    assertLabel(name);
    return new ItemBuilder(this.#item, { ...this.#labels, name });
  }

  /** Adds lines. A line break in one begins another. */
  lore(...lines: readonly Label[]): ItemBuilder {
    lines.forEach(assertLabel);
    const lore = [...(this.#labels.lore ?? this.#item.lore ?? []), ...lines];
    return new ItemBuilder(this.#item, { ...this.#labels, lore });
  }

  /** Such as `sharpness`. Levels count from 1. */
  enchant(enchantment: string, level = 1): ItemBuilder {
    return this.#with({ enchantments: { ...this.#item.enchantments, [enchantment]: level } });
  }

  /** The shimmer of an enchanted item. False takes it from one that is. */
  glint(glint = true): ItemBuilder {
    return this.#with({ glint });
  }

  unbreakable(unbreakable = true): ItemBuilder {
    return this.#with({ unbreakable: unbreakable || undefined });
  }

  /** For a resource pack's models to choose by. */
  modelData(modelData: number | string): ItemBuilder {
    return this.#with({ modelData });
  }

  /** Draws it with another model: `feather`, or a resource pack's `mygame:wand`. */
  model(model: string): ItemBuilder {
    return this.#with({ model });
  }

  /** Leaves parts out of its tooltip. */
  hide(...parts: readonly TooltipPart[]): ItemBuilder {
    return this.#with({ hidden: [...new Set([...(this.#item.hidden ?? []), ...parts])].sort() });
  }

  /** Makes it a `player_head`: of a player, of a name, or with the Base64 of a skin's `textures`. */
  head(owner: string | { readonly name: string } | { readonly texture: string }): ItemBuilder {
    const given = typeof owner === 'string' ? { name: owner } : owner;
    const head = 'texture' in given ? { texture: given.texture } : { name: given.name };
    return this.#with({ type: 'player_head', head });
  }

  /** Data of your own, which players do not see. It is read from `item.data`. */
  tag(key: string, value: Json): ItemBuilder {
    return this.#with({ data: { ...this.#item.data, [key]: value } });
  }

  /** From 1 to 99. */
  maxStack(maxStack: number): ItemBuilder {
    return this.#with({ maxStack });
  }

  /** Such as `trim('gold', 'coast')`. */
  trim(material: string, pattern: string): ItemBuilder {
    return this.#with({ trim: { material, pattern } });
  }

  /** `#rrggbb`, for leather or a potion. */
  color(color: string): ItemBuilder {
    return this.#with({ color });
  }

  /** Such as `long_swiftness`, for a potion of any kind or a tipped arrow. */
  potion(potion: string): ItemBuilder {
    return this.#with({ potion });
  }

  /** Worn, it works as an elytra. */
  glider(glider = true): ItemBuilder {
    return this.#with({ glider: glider || undefined });
  }

  /** Colours its name. */
  rarity(rarity: Rarity): ItemBuilder {
    return this.#with({ rarity });
  }

  /** In this player's language, or in this locale. Without either, in the plugin's default. */
  build(viewer?: Viewer | string): Item {
    const locale = typeof viewer === 'object' ? bodyOf(viewer).locale : viewer;
    const { name, lore } = this.#labels;
    if (name === undefined && !lore) return this.#item;
    return readItem({
      ...this.#item,
      ...(name !== undefined && { name: markupOf(name, locale) }),
      ...(lore && { lore: lore.flatMap((line) => linesOf(line, locale)) }),
    });
  }

  #with(changed: ItemTraits & Partial<Item>): ItemBuilder {
    return new ItemBuilder({ ...this.#item, ...changed }, this.#labels);
  }
}

/** A client draws a line break in lore as a box. Each line keeps the style that it had. */
function linesOf(label: Label, locale: string | undefined): string[] {
  const text = textOf(label, locale);
  let line: (typeof text.runs)[number][] = [];
  const lines = [line];
  for (const run of text.runs) {
    const parts =
      'text' in run ? run.text.split('\n').map((part) => ({ ...run, text: part })) : [run];
    for (const [index, part] of parts.entries()) {
      if (index > 0) lines.push((line = []));
      if (!('text' in part) || part.text !== '') line.push(part);
    }
  }
  if (lines.length === 1 && typeof label === 'string') return [label];
  return lines.map((runs) => toMarkup({ ...text, runs }));
}

/** Begins with a type such as `iron_sword`, or with an item to change. */
export function item(base: ItemLike): ItemBuilder {
  return base instanceof ItemBuilder ? base : new ItemBuilder(base);
}
