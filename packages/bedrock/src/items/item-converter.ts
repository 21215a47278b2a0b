import { hashText, show } from '@arenakit/base';
import { InvalidArgumentError, type Item, type ItemTraits } from '@arenakit/core';
import { itemKey } from '@arenakit/core/internal';
import type { ItemStack } from '@minecraft/server';
import type { BedrockRuntime } from '../runtime.js';
import { toAscii } from '../storage.js';
import { fromCodes } from '../world/block-converter.js';
import { bedrockItemType, javaItemType, javaName, lookUp } from './names.js';
import { hiddenIn, hiddenLine, loreOf, nameTagOf } from './tooltip.js';

/** This dynamic property holds the item as the plugin described it. */
const ITEM_PROPERTY = 'item';
const MOST_BYTES = 32_000;
const UNSUPPORTED_TRAITS = [
  'glint',
  'modelData',
  'model',
  'head',
  'maxStack',
  'trim',
  'glider',
  'rarity',
];
const DELIVERIES: Readonly<Record<string, string>> = {
  'minecraft:potion': 'Consume',
  'minecraft:splash_potion': 'ThrownSplash',
  'minecraft:lingering_potion': 'ThrownLingering',
};

/**
 * Converts between a plugin's items and the game's item stacks. The plugin's description is stored
 * with the stack, so the item reads back unchanged. A stackable item cannot hold a dynamic
 * property, so its lore holds the key of a property of the world.
 */
export class ItemConverter {
  readonly #runtime: BedrockRuntime;

  constructor(runtime: BedrockRuntime) {
    this.#runtime = runtime;
  }

  /**
   * Checks an item, and returns the size of a full stack. Unlike `create`, it works in read-only
   * mode.
   */
  check(item: Item): number {
    const { EnchantmentTypes } = this.#runtime.server;
    const stack = this.#createPlain(item);
    for (const name of Object.keys(item.enchantments ?? {})) {
      if (!lookUp(name, (id) => EnchantmentTypes.get(id)))
        throw unknownNameError('enchantment', name);
    }
    if (toAscii(item).length > MOST_BYTES) {
      throw new InvalidArgumentError(`The item ${item.type} is over ${MOST_BYTES} bytes as JSON.`);
    }
    for (const trait of UNSUPPORTED_TRAITS) {
      if (trait in item) this.#runtime.warnOnce(`An item's ${trait} has no effect on Bedrock.`);
    }
    return stack.maxAmount;
  }

  create(item: Item): ItemStack {
    const stack = this.#createPlain(item);
    stack.amount = Math.min(item.count, stack.maxAmount);
    if (item.name) stack.nameTag = nameTagOf(item.name);
    const durability = item.unbreakable && stack.getComponent('minecraft:durability');
    if (durability) durability.unbreakable = true;
    const dyeable = item.color && stack.getComponent('minecraft:dyeable');
    const channel = (at: number): number => parseInt(item.color?.slice(at, at + 2) ?? '', 16) / 255;
    if (dyeable) dyeable.color = { red: channel(1), green: channel(3), blue: channel(5) };
    this.#enchant(stack, item);

    const lore = loreOf(item.lore ?? []);
    if (Object.keys(item).length > 2 || javaItemType(stack.typeId) !== item.type) {
      const given = toAscii({ ...item, count: 1 });
      if (stack.maxAmount === 1) {
        stack.setDynamicProperty(ITEM_PROPERTY, given);
      } else {
        const key = keyOf(item);
        this.#runtime.world.setDynamicProperty(`${ITEM_PROPERTY}:${key}`, given);
        lore.push(hiddenLine(key));
      }
    }
    if (lore.length > 0) stack.setLore(lore);
    return stack;
  }

  /** Describes a stack. The Script API does not show a book's pages or a shulker box's contents. */
  describe(stack: ItemStack | undefined): Item | null {
    if (!stack) return null;
    const lore = stack.getLore();
    const key = hiddenIn(lore.at(-1));
    const stored = key
      ? this.#runtime.world.getDynamicProperty(`${ITEM_PROPERTY}:${key}`)
      : stack.maxAmount === 1 && stack.getDynamicProperty(ITEM_PROPERTY);
    const given: Item =
      typeof stored === 'string'
        ? (JSON.parse(stored) as Item)
        : { type: javaItemType(stack.typeId), count: 1, ...traitsOf(stack, lore) };
    const renamed = stack.nameTag !== (given.name ? nameTagOf(given.name) : undefined);
    const name = renamed && stack.nameTag ? { name: fromCodes(stack.nameTag) } : {};
    return Object.freeze({ ...given, ...name, count: stack.amount });
  }

  #createPlain({ type, potion }: Item): ItemStack {
    const { server } = this.#runtime;
    const id = bedrockItemType(server, type);
    if (!id) throw unknownNameError('item', type);
    const delivery = DELIVERIES[id];
    if (!potion || !delivery) return new server.ItemStack(id);
    const effect = lookUp(potion, (name) => server.Potions.getEffectType(name));
    if (!effect) throw unknownNameError('potion', potion);
    return server.Potions.resolve(effect, delivery);
  }

  /** Unlike Java Edition, Bedrock accepts only the enchantments that an anvil could add. */
  #enchant(stack: ItemStack, item: Item): void {
    const { EnchantmentTypes } = this.#runtime.server;
    for (const [name, wanted] of Object.entries(item.enchantments ?? {})) {
      const enchantable = stack.getComponent('minecraft:enchantable');
      const type = lookUp(name, (id) => EnchantmentTypes.get(id));
      const enchantment = type && { type, level: Math.min(wanted, type.maxLevel) };
      const fits = enchantment && enchantable?.canAddEnchantment(enchantment);
      if (fits) enchantable?.addEnchantment(enchantment);
      if (fits && enchantment.level === wanted) continue;
      this.#runtime.warnOnce(`Bedrock does not allow ${name} ${wanted} on ${item.type}.`);
    }
  }
}

const unknownNameError = (kind: string, name: string): Error =>
  new InvalidArgumentError(`Bedrock has no ${kind} ${show(name)}.`);

function keyOf(item: Item): string {
  const text = itemKey(item);
  const halves = [hashText(text), hashText([...text].reverse().join(''))];
  return halves.map((half) => half.toString(16).padStart(8, '0')).join('');
}

function traitsOf(stack: ItemStack, lore: readonly string[]): ItemTraits {
  const levels = (stack.getComponent('minecraft:enchantable')?.getEnchantments() ?? []).map(
    ({ type, level }) => [javaName(type.id), level] as const,
  );
  const potion = stack.getComponent('minecraft:potion')?.potionEffectType.id;
  return {
    ...(lore.length > 0 && { lore: lore.map(fromCodes) }),
    ...(levels.length > 0 && { enchantments: Object.fromEntries(levels) }),
    ...(potion && { potion: javaName(potion) }),
  };
}
