import { check, frozenJson, InvalidArgumentError, isPlainObject, show } from '@arenakit/base';
import * as z from 'zod/mini';
import { namespaced, RESOURCE_NAME, traitsSchema, type ItemTraits } from './item-traits.js';

// This is a type and not an interface, so that TypeScript accepts it as JSON.
export type Item = ItemTraits & {
  /** The item's type with its namespace, such as `minecraft:iron_shovel`. */
  readonly type: string;
  readonly count: number;
};

/** An object that builds an item, such as the `ItemBuilder` of `arenakit/ui`. */
export interface BuildableItem {
  /** Returns the item, with its name and lore in this locale. */
  build(locale?: string): Item;
}

/**
 * An item, a builder, or just a type. The count defaults to 1, and the namespace may be left out.
 */
export type ItemInput =
  string | BuildableItem | (ItemTraits & { readonly type: string; readonly count?: number });

function isBuildable(input: ItemInput): input is BuildableItem {
  return typeof (input as Partial<BuildableItem> | undefined)?.build === 'function';
}

/** Builds a builder's item in a player's language. Returns any other input as it is. */
export function buildFor(player: { readonly locale: string }, input: ItemInput): ItemInput {
  return isBuildable(input) ? input.build(player.locale) : input;
}

/**
 * The schema for stored items. It keeps every key, including traits that this release does not
 * know.
 */
export const itemSchema = z.custom<Item>(
  (item) => isPlainObject(item) && typeof item.type === 'string' && Number.isInteger(item.count),
  'expected an item with a type and a count',
);

/**
 * The items that `readItem` has returned. They are frozen, so a kit's items are checked only once.
 */
const checked = new WeakSet<object>();

/**
 * Checks an item, and returns a frozen copy that has a namespace and a count. Only a host can tell
 * whether the item exists in the game.
 */
export function readItem(input: ItemInput): Item {
  if (typeof input === 'object' && checked.has(input)) return input as Item;
  if (isBuildable(input)) return readItem(input.build());
  const given = typeof input === 'string' ? { type: input } : input;
  const refuse = (why: string): Error =>
    new InvalidArgumentError(`${show(input)} is not an item: ${why}.`);
  const spelled = isPlainObject(given) && typeof given.type === 'string' ? given.type : '';
  if (!RESOURCE_NAME.test(spelled.toLowerCase())) {
    throw refuse('it needs a type such as "iron_shovel"');
  }
  const type = namespaced(spelled.toLowerCase());
  const { count = 1, name = '', lore = [] } = given;
  if (!Number.isSafeInteger(count) || count < 1) {
    throw refuse(`its count is ${show(count)}, not a whole number from 1`);
  }
  if (!Array.isArray(lore) || [name, lore].flat().some((line) => typeof line !== 'string')) {
    throw refuse('its name must be a string, and its lore a list of strings');
  }
  const traits = typeof input === 'string' ? {} : check(traitsSchema, given, refuse);
  const item = frozenJson({ ...given, ...traits, type, count }, `The item ${type}`);
  checked.add(item);
  return item;
}

/** Returns the same as `readItem(type).type`, but does not make an item. */
export function readItemType(type: string): string {
  const lowerCase = typeof type === 'string' ? type.toLowerCase() : '';
  return RESOURCE_NAME.test(lowerCase) ? namespaced(lowerCase) : readItem(type).type;
}

function inKeyOrder(_: string, value: unknown): unknown {
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Returns a key that two items share exactly when they are equal apart from their counts. */
export function itemKey(item: Item): string {
  return JSON.stringify({ ...item, count: undefined }, inKeyOrder);
}

/** Returns whether two items are equal apart from their counts. */
export function stackTogether(a: Item, b: Item): boolean {
  return a === b || (a.type === b.type && itemKey(a) === itemKey(b));
}
