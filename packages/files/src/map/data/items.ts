import { InvalidArgumentError, readItem, type Item, type ItemInput } from '@arenakit/core';
import { withoutNamespace } from '@arenakit/core/internal';
import { currentName, isKnownName, itemTable, legacyItem } from '@arenakit/game-data';
import { DATA_VERSIONS } from '../data-versions.js';
import { asCompound, asCompounds, asInteger, asString, type Compound } from '../nbt/tags.js';
import type { DataContext } from './context.js';
import { readComponents, type UncheckedTraits } from './item-components.js';
import { componentsOfTag } from './item-tag.js';

const MOST_SLOTS = 54;

/** The mobs whose name in Minecraft 1.9 and 1.10 is not just their later name in capitals. */
const OLD_MOB_NAMES: ReadonlyMap<string, string> = new Map([
  ['PigZombie', 'zombie_pigman'],
  ['LavaSlime', 'magma_cube'],
  ['MushroomCow', 'mooshroom'],
  ['Ozelot', 'ocelot'],
  ['EntityHorse', 'horse'],
  ['evocation_illager', 'evoker'],
  ['vindication_illager', 'vindicator'],
]);

/** Returns a name such as `item_frame` for `ItemFrame` and for `minecraft:item_frame`. */
export function entityName(id: string): string {
  const name = withoutNamespace(id);
  return OLD_MOB_NAMES.get(name) ?? name.replace(/(?<=[a-z])[A-Z]/g, '_$&').toLowerCase();
}

function tryItem(input: object): Item | undefined {
  try {
    return readItem(input as ItemInput);
  } catch (error) {
    if (error instanceof InvalidArgumentError) return undefined;
    throw error;
  }
}

/** Returns a stack from before Minecraft 1.13 as that release would save it. */
function upgradeStack(stack: Compound): Compound {
  const id = asString(stack.id) ?? asInteger(stack.id) ?? '';
  const data = asInteger(stack.Damage) ?? 0;
  const found = legacyItem(id, data);
  if (!found) return stack;
  const { EntityTag, ...tag }: Record<string, unknown> = asCompound(stack.tag);
  const mob = asString(asCompound(EntityTag).id);
  const isEgg = mob !== undefined && found.type.endsWith('_spawn_egg');
  if (found.potion) tag.Potion ??= found.potion;
  if (found.hasUnusedData) tag.Damage = data;
  return {
    ...stack,
    id: isEgg ? `${entityName(mob)}_spawn_egg` : found.type,
    tag: Object.keys(tag).length > 0 ? tag : undefined,
  };
}

/** One trait with a wrong value must not cost the item its other traits. */
function withTraits(plain: Item, traits: UncheckedTraits, context: DataContext): Item {
  const whole = tryItem({ ...plain, ...traits });
  if (whole) return whole;
  let item = plain;
  for (const [trait, value] of Object.entries(traits)) {
    const next = tryItem({ ...item, [trait]: value });
    if (next) item = next;
    else context.drop(`invalid item data ${trait}`);
  }
  return item;
}

/** Since Minecraft 1.20.5, an item has `count` and `components`, in place of `Count` and `tag`. */
function readStack(stored: Compound, context: DataContext): Item | undefined {
  const { dataVersion } = context;
  const isLegacy = dataVersion < DATA_VERSIONS.names;
  const stack = isLegacy ? upgradeStack(stored) : stored;
  const count = asInteger(stack.count ?? stack.Count ?? 1) ?? 0;
  // Minecraft, too, reads a stack without a type or a count as an empty slot.
  if (!stack.id || count < 1) return undefined;
  const written = tryItem({ type: stack.id })?.type;
  const type = written && currentName(written, dataVersion);
  if (type === 'minecraft:air') return undefined;
  if (!type || (isLegacy && !isKnownName(itemTable, type))) {
    context.drop(`unknown item ${asString(stack.id) ?? asInteger(stack.id)}`);
    return undefined;
  }
  if (!stack.components && !stack.tag) return readItem({ type, count });
  const components = stack.components ?? componentsOfTag(asCompound(stack.tag), dataVersion);
  const traits = readComponents(asCompound(components), context);
  return withTraits(readItem({ type, count }), traits, context);
}

/** Returns the contents of a container by slot. */
export function readItems(stored: unknown, context: DataContext): (Item | null)[] {
  const stacks = new Map(asCompounds(stored).map((stack) => [asInteger(stack.Slot) ?? -1, stack]));
  const slots: Item[] = [];
  for (const [slot, stack] of stacks) {
    const item = slot >= 0 && slot < MOST_SLOTS && readStack(stack, context);
    if (item) slots[slot] = item;
  }
  return Array.from(slots, (item) => item ?? null);
}
