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

/** A builder, an item, or only the type of an item. */
export type ItemLike = ItemBuilder | ItemInput;

interface Labels {
  readonly name?: Label;
  readonly lore?: readonly Label[];
}

const markupOf = (label: Label, locale: string | undefined): string =>
  typeof label === 'string' ? label : toMarkup(textOf(label, locale));

/**
 * Describes an item. Each method checks its value and returns a new builder, so a builder can be
 * shared safely.
 */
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

  /** Adds lines of lore. A line break inside a line starts a new line. */
  lore(...lines: readonly Label[]): ItemBuilder {
    lines.forEach(assertLabel);
    const lore = [...(this.#labels.lore ?? this.#item.lore ?? []), ...lines];
    return new ItemBuilder(this.#item, { ...this.#labels, lore });
  }

  /** Adds an enchantment, such as `sharpness`. Levels count from 1. */
  enchant(enchantment: string, level = 1): ItemBuilder {
    return this.#with({ enchantments: { ...this.#item.enchantments, [enchantment]: level } });
  }

  /** Adds the shimmer of an enchanted item. False removes it, even if the item is enchanted. */
  glint(glint = true): ItemBuilder {
    return this.#with({ glint });
  }

  unbreakable(unbreakable = true): ItemBuilder {
    return this.#with({ unbreakable: unbreakable || undefined });
  }

  /** Sets the custom model data, by which a resource pack chooses a model. */
  modelData(modelData: number | string): ItemBuilder {
    return this.#with({ modelData });
  }

  /** Draws the item with another model, such as `feather` or a resource pack's `mygame:wand`. */
  model(model: string): ItemBuilder {
    return this.#with({ model });
  }

  /** Hides parts of the item's tooltip. */
  hide(...parts: readonly TooltipPart[]): ItemBuilder {
    return this.#with({ hidden: [...new Set([...(this.#item.hidden ?? []), ...parts])].sort() });
  }

  /**
   * Makes the item a `player_head`. Pass a player, a name, or the Base64 of a skin's `textures`.
   */
  head(owner: string | { readonly name: string } | { readonly texture: string }): ItemBuilder {
    const given = typeof owner === 'string' ? { name: owner } : owner;
    const head = 'texture' in given ? { texture: given.texture } : { name: given.name };
    return this.#with({ type: 'player_head', head });
  }

  /** Adds data of your own, which players do not see. Read it back from `item.data`. */
  tag(key: string, value: Json): ItemBuilder {
    return this.#with({ data: { ...this.#item.data, [key]: value } });
  }

  /** Sets the largest size of a stack, from 1 to 99. */
  maxStack(maxStack: number): ItemBuilder {
    return this.#with({ maxStack });
  }

  /** Sets an armour trim, as in `trim('gold', 'coast')`. */
  trim(material: string, pattern: string): ItemBuilder {
    return this.#with({ trim: { material, pattern } });
  }

  /** Sets the colour of leather armour or a potion, as `#rrggbb`. */
  color(color: string): ItemBuilder {
    return this.#with({ color });
  }

  /** Sets the potion, such as `long_swiftness`, of any kind of potion item or a tipped arrow. */
  potion(potion: string): ItemBuilder {
    return this.#with({ potion });
  }

  /** Makes the item work as an elytra when it is worn. */
  glider(glider = true): ItemBuilder {
    return this.#with({ glider: glider || undefined });
  }

  /** Sets the rarity, which colours the item's name. */
  rarity(rarity: Rarity): ItemBuilder {
    return this.#with({ rarity });
  }

  /**
   * Returns the item in this player's language, or in this locale. Without an argument, it uses the
   * plugin's default locale.
   */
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

/** Splits lore at line breaks, which a client would draw as boxes. Each line keeps its style. */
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

/**
 * Starts an item builder from a type, such as `iron_sword`, or from an item that you want to
 * change.
 *
 * @example
 * ```ts
 * import { addItems, item } from 'arenakit/ui';
 *
 * const sword = item('iron_sword').name('<aqua>Frost').enchant('sharpness', 2).unbreakable();
 * addItems(player, sword, item('arrow').amount(16));
 * ```
 */
export function item(base: ItemLike): ItemBuilder {
  return base instanceof ItemBuilder ? base : new ItemBuilder(base);
}
