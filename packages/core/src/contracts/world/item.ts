import { check, frozenJson, InvalidArgumentError, isPlainObject, show } from '@arenakit/base';
import * as z from 'zod/mini';
import { namespaced, RESOURCE_NAME, traitsSchema, type ItemTraits } from './item-traits.js';

// A type rather than an interface, so that it counts as JSON.
export type Item = ItemTraits & {
  /** With its namespace: `minecraft:iron_shovel`. */
  readonly type: string;
  readonly count: number;
};

/** An item, or just its type. The count defaults to 1, and the namespace may be left out. */
export type ItemInput = string | (ItemTraits & { readonly type: string; readonly count?: number });

/** For stored items, which pass whole, so that traits which this release does not know are kept. */
export const itemSchema = z.custom<Item>(
  (item) => isPlainObject(item) && typeof item.type === 'string' && Number.isInteger(item.count),
  'expected an item with a type and a count',
);

/** What `readItem` has given. They are frozen, so a kit's items need checking only once. */
const checked = new WeakSet<object>();

/** A checked, frozen copy with its namespace and count. Whether it exists is for a host to say. */
export function readItem(input: ItemInput): Item {
  if (typeof input === 'object' && checked.has(input)) return input as Item;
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

function inKeyOrder(_: string, value: unknown): unknown {
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The same for two items exactly when they differ in nothing but their counts. */
export function itemKey(item: Item): string {
  return JSON.stringify({ ...item, count: undefined }, inKeyOrder);
}

/** Whether two items differ in nothing but their counts. */
export function stackTogether(a: Item, b: Item): boolean {
  return a === b || (a.type === b.type && itemKey(a) === itemKey(b));
}
