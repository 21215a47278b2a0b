import { copy, mergeProperties, type ApiGuard } from './rules.fixture.js';
import type { Slots, Stack } from './state.fixture.js';

const GEAR = /_(sword|shovel|pickaxe|axe|hoe|helmet|chestplate|leggings|boots)$|bow$|shield$/;
export const FOOD = /apple$|bread$/;

export function enchantmentType(rules: ApiGuard, id: string): object | undefined {
  if (!rules.facts.names.enchantments.includes(id)) return undefined;
  return rules.native('EnchantmentType', { id, maxLevel: 5 });
}

function componentOf(rules: ApiGuard, stack: Stack, id: string): object | undefined {
  if (id === 'minecraft:potion' && stack.potion) {
    return rules.native('ItemPotionComponent', { potionEffectType: { id: stack.potion } });
  }
  if (id === 'minecraft:dyeable' && stack.typeId.includes('leather_')) {
    return rules.native('ItemDyeableComponent', stack);
  }
  if (!GEAR.test(stack.typeId)) return undefined;
  if (id === 'minecraft:durability') return rules.native('ItemDurabilityComponent', stack);
  if (id !== 'minecraft:enchantable') return undefined;
  return rules.native('ItemEnchantableComponent', {
    canAddEnchantment: () => true,
    addEnchantment({ type, level }: { type: { id: string }; level: number }) {
      (stack.enchantments ??= {})[type.id] = level;
    },
    getEnchantments: () =>
      Object.entries(stack.enchantments ?? {}).map(([name, level]) => ({
        type: enchantmentType(rules, name),
        level,
      })),
  });
}

/** Always returns a copy, as the game does. */
export function itemStack(rules: ApiGuard, original: Stack | null | undefined): object | undefined {
  if (!original) return undefined;
  const stack = copy(original);
  const maxAmount = rules.facts.stackSizes[stack.typeId] ?? rules.refuse(`No item ${stack.typeId}`);
  const fields = {
    typeId: stack.typeId,
    maxAmount,
    get amount() {
      return stack.amount;
    },
    set amount(amount) {
      if (!(amount >= 1 && amount <= 255)) rules.refuse(`An amount of ${amount}`);
      stack.amount = Math.min(amount, maxAmount);
    },
    get nameTag() {
      return stack.nameTag;
    },
    set nameTag(name) {
      if (name && name.length > 255) rules.refuse('A name of over 255 characters');
      stack.nameTag = name;
    },
    hasTag: (tag: string) => tag === 'minecraft:is_food' && FOOD.test(stack.typeId),
    getLore: () => [...(stack.lore ?? [])],
    setLore(lore: string[]) {
      if (lore.length > 20 || lore.some((line) => line.length > 50)) rules.refuse('Too much lore');
      stack.lore = [...lore];
    },
    getComponent: (id: string) => componentOf(rules, stack, id),
  };
  const properties = rules.properties(
    () => stack.properties ?? {},
    () => {
      if (maxAmount > 1) rules.refuse('A dynamic property on a stackable item');
      stack.properties ??= {};
    },
  );
  return rules.native('ItemStack', mergeProperties(fields, properties), { state: stack });
}

export const stackOf = (rules: ApiGuard, instance: unknown): Stack | null =>
  instance ? copy(rules.stateOf<Stack>(instance)) : null;

export function addTo(slots: Slots, size: number, stack: Stack): boolean {
  for (let slot = 0; slot < size; slot++) {
    if (slots[slot]) continue;
    slots[slot] = stack;
    return true;
  }
  return false;
}

export function container(rules: ApiGuard, slots: Slots, size: number): object {
  const checked = (slot: number): number =>
    slot >= 0 && slot < size ? slot : rules.refuse(`Slot ${slot} of ${size}`);
  return rules.native('Container', {
    size,
    get emptySlotsCount() {
      return size - slots.slice(0, size).filter(Boolean).length;
    },
    getItem: (slot: number) => itemStack(rules, slots[checked(slot)]),
    setItem: (slot: number, item: unknown) => void (slots[checked(slot)] = stackOf(rules, item)),
    addItem: (item: unknown) => (addTo(slots, size, stackOf(rules, item)!) ? undefined : item),
    clearAll: () => void slots.fill(null, 0, size),
  });
}
