import {
  InvalidArgumentError,
  isSign,
  readItem,
  type Block,
  type Item,
  type JsonObject,
} from '@arenakit/core';
import { currentName } from '@arenakit/game-data';
import { markupOf } from './component.js';
import { asCompound, asList, type Compound } from './layout.js';

const MOST_SLOTS = 54;
/** The text colour for each dye whose name is not a text colour. Black is a sign's default. */
const DYES: ReadonlyMap<unknown, string | undefined> = new Map([
  ['black', undefined],
  ['orange', 'gold'],
  ['magenta', 'light_purple'],
  ['pink', 'light_purple'],
  ['purple', 'dark_purple'],
  ['light_blue', 'aqua'],
  ['cyan', 'dark_aqua'],
  ['lime', 'green'],
  ['green', 'dark_green'],
  ['light_gray', 'gray'],
  ['gray', 'dark_gray'],
  ['brown', '#8b4513'],
]);

/** Reads the front of a sign. Signs have had two sides since Minecraft 1.20. */
function readLines(tags: Compound): string[] {
  const front = asCompound(tags.front_text);
  const dye = front.color ?? tags.Color;
  const color = DYES.has(dye) ? DYES.get(dye) : dye;
  return [0, 1, 2, 3].map((line) =>
    markupOf(asList(front.messages)[line] ?? tags[`Text${line + 1}`], { color }),
  );
}

/** Since 1.20.5 an item has `count` and `components`, in place of `Count` and `tag`. */
function readStack(stack: Compound, dataVersion: number): Item | undefined {
  const components = asCompound(stack.components);
  const display = asCompound(asCompound(stack.tag).display);
  const name = markupOf(
    components['minecraft:custom_name'] ?? components['minecraft:item_name'] ?? display.Name,
  );
  const lore = asList(components['minecraft:lore'] ?? display.Lore).map((line) => markupOf(line));
  const count = Number(stack.count ?? stack.Count ?? 1);
  try {
    const { type } = readItem(typeof stack.id === 'string' ? stack.id : '');
    const item = { type: currentName(type, dataVersion), count };
    return readItem({ ...item, ...(name && { name }), ...(lore.length > 0 && { lore }) });
  } catch (error) {
    // Minecraft, too, reads a stack without a type or a count as an empty slot.
    if (error instanceof InvalidArgumentError) return undefined;
    throw error;
  }
}

function readItems(tags: Compound, dataVersion: number): (Item | null)[] {
  const slots: Item[] = [];
  for (const stack of asList(tags.Items).map(asCompound)) {
    const slot = Number(stack.Slot);
    const item = readStack(stack, dataVersion);
    if (item && item.type !== 'minecraft:air' && slot >= 0 && slot < MOST_SLOTS) slots[slot] = item;
  }
  return Array.from(slots, (item) => item ?? null);
}

/** Returns a sign's `lines` or a container's `items`, or undefined if the block has neither. */
export function readBlockData(
  block: Block,
  tags: Compound,
  dataVersion: number,
): JsonObject | undefined {
  if (isSign(block)) return { lines: readLines(tags) };
  const items = readItems(tags, dataVersion);
  return items.length > 0 ? { items } : undefined;
}
