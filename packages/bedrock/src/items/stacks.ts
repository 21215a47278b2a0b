import { hashText, show } from '@arenakit/base';
import { InvalidArgumentError, type Item, type ItemTraits } from '@arenakit/core';
import { itemKey } from '@arenakit/core/internal';
import type { ItemStack } from '@minecraft/server';
import type { Runtime } from '../runtime.js';
import { toAscii } from '../storage.js';
import { fromCodes } from '../world/contents.js';
import { bedrockItemType, javaItemType, javaName, lookUp } from './names.js';
import { hiddenIn, hiddenLine, loreOf, nameTagOf } from './tooltip.js';

/** The dynamic property with the item as its plugin gave it. */
const GIVEN = 'item';
const MOST_BYTES = 32_000;
const UNSHOWN = ['glint', 'modelData', 'model', 'head', 'maxStack', 'trim', 'glider', 'rarity'];
const DELIVERIES: Readonly<Record<string, string>> = {
  'minecraft:potion': 'Consume',
  'minecraft:splash_potion': 'ThrownSplash',
  'minecraft:lingering_potion': 'ThrownLingering',
};

/**
 * Items as plugins see them, to and from the game's. What a plugin gave travels with the stack, so it
 * reads back the same. A stackable one can hold no property, so its lore names one of the world's.
 */
export class Stacks {
  readonly #runtime: Runtime;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  /** Works in read-only mode, unlike `create`. Gives the size of a full stack. */
  check(item: Item): number {
    const { EnchantmentTypes } = this.#runtime.server;
    const stack = this.#bare(item);
    for (const name of Object.keys(item.enchantments ?? {})) {
      if (!lookUp(name, (id) => EnchantmentTypes.get(id))) throw lacking('enchantment', name);
    }
    if (toAscii(item).length > MOST_BYTES) {
      throw new InvalidArgumentError(`The item ${item.type} is over ${MOST_BYTES} bytes as JSON.`);
    }
    for (const trait of UNSHOWN) {
      if (trait in item) this.#runtime.warnOnce(`An item's ${trait} has no effect on Bedrock.`);
    }
    return stack.maxAmount;
  }

  create(item: Item): ItemStack {
    const stack = this.#bare(item);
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
        stack.setDynamicProperty(GIVEN, given);
      } else {
        const key = keyOf(item);
        this.#runtime.world.setDynamicProperty(`${GIVEN}:${key}`, given);
        lore.push(hiddenLine(key));
      }
    }
    if (lore.length > 0) stack.setLore(lore);
    return stack;
  }

  /** As much as the Script API shows, which leaves out a book's pages or a shulker box's contents. */
  describe(stack: ItemStack | undefined): Item | null {
    if (!stack) return null;
    const lore = stack.getLore();
    const key = hiddenIn(lore.at(-1));
    const stored = key
      ? this.#runtime.world.getDynamicProperty(`${GIVEN}:${key}`)
      : stack.maxAmount === 1 && stack.getDynamicProperty(GIVEN);
    const given: Item =
      typeof stored === 'string'
        ? (JSON.parse(stored) as Item)
        : { type: javaItemType(stack.typeId), count: 1, ...traitsOf(stack, lore) };
    const renamed = stack.nameTag !== (given.name ? nameTagOf(given.name) : undefined);
    const name = renamed && stack.nameTag ? { name: fromCodes(stack.nameTag) } : {};
    return Object.freeze({ ...given, ...name, count: stack.amount });
  }

  #bare({ type, potion }: Item): ItemStack {
    const { server } = this.#runtime;
    const id = bedrockItemType(server, type);
    if (!id) throw lacking('item', type);
    const delivery = DELIVERIES[id];
    if (!potion || !delivery) return new server.ItemStack(id);
    const effect = lookUp(potion, (name) => server.Potions.getEffectType(name));
    if (!effect) throw lacking('potion', potion);
    return server.Potions.resolve(effect, delivery);
  }

  /** Unlike Java, Bedrock takes only what an anvil could put on the item. */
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

const lacking = (kind: string, name: string): Error =>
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
