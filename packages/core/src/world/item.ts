import { InvalidArgumentError } from '../errors.js';
import { frozenJson, isPlainObject, type JsonObject } from '../input/json.js';
import { show } from '../input/wording.js';

// A type rather than an interface, so that it counts as JSON.
export type Item = {
  /** With its namespace: `minecraft:iron_shovel`. */
  readonly type: string;
  readonly count: number;
  /** MiniMessage markup, as is each line of `lore`. */
  readonly name?: string;
  readonly lore?: readonly string[];
  /** Anything else that belongs to the item. */
  readonly data?: JsonObject;
};

/** An item, or just its type. The count defaults to 1, and the namespace may be left out. */
export type ItemInput = string | (Omit<Item, 'count'> & { readonly count?: number });

const TYPE = /^([a-z0-9_.-]+:)?[a-z0-9_./-]+$/;

/** A checked, frozen copy with its namespace and count. */
export function readItem(input: ItemInput): Item {
  const given = typeof input === 'string' ? { type: input } : input;
  const refuse = (why: string): Error =>
    new InvalidArgumentError(`${show(input)} is not an item: ${why}.`);
  const spelled = isPlainObject(given) && typeof given.type === 'string' ? given.type : '';
  const match = TYPE.exec(spelled.toLowerCase());
  if (!match) throw refuse('it needs a type such as "iron_shovel"');
  const item = { ...given, type: match[1] ? match[0] : `minecraft:${match[0]}` };
  const { count = 1, name = '', lore = [] } = item;
  if (!Number.isSafeInteger(count) || count < 1) {
    throw refuse(`its count is ${show(count)}, not a whole number from 1`);
  }
  if (!Array.isArray(lore) || [name, lore].flat().some((line) => typeof line !== 'string')) {
    throw refuse('its name must be a string, and its lore a list of strings');
  }
  return frozenJson({ ...item, count }, `The item ${item.type}`);
}
