import type { Item } from '@arenakit/core';
import { withoutNamespace } from '@arenakit/core/internal';
import { literal, parse, toPlain, type Text } from '@arenakit/text';
import type { StyledLine, Stack } from './state.js';

/** Keeps only the characters and their style. No link, click action or tooltip reaches the page. */
export function lineOf(text: Text): StyledLine {
  return text.runs.map((run) => {
    const { color, bold, italic, underlined, strikethrough } = run.style;
    const characters = toPlain({ kind: 'text', runs: [run] });
    return { text: characters, color, bold, italic, underlined, strikethrough };
  });
}

/**
 * A cache, because a menu's items are described every tick. Items are frozen, so it is never stale.
 */
const stacks = new WeakMap<Item, Stack>();

export function stackOf(item: Item | null): Stack | null {
  if (!item) return null;
  let stack = stacks.get(item);
  if (!stack) {
    const type = withoutNamespace(item.type);
    const name = lineOf(item.name ? parse(item.name) : literal(type.replaceAll('_', ' ')));
    const lore = (item.lore ?? []).map((line) => lineOf(parse(line)));
    stacks.set(item, (stack = { type, count: item.count, name, lore }));
  }
  return stack;
}
