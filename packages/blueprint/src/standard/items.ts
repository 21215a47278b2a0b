import { param, type EntityData, type Param } from '@arenakit/actions';
import { readItem, type Item, type ItemInput, type Minigame, type Player } from '@arenakit/core';
import { parse, toPlain } from '@arenakit/text';
import { customItems } from '@arenakit/ui';

export const items = (): Param<readonly Item[], readonly EntityData[]> =>
  param.list(param.entity('item')).describe('Such as "arrow 16", or a custom item as plugin:id.');

/** Converts an item of a file's section, such as a kit. No rule is running there. */
export const itemOf = (data: EntityData): Item => readItem(data as ItemInput);

/** Returns the item's type. For a custom item, it also returns the item's id. */
export function typesOf(stack: Item, mg: Minigame): string[] {
  const custom = mg.use(customItems).identify(stack);
  return custom ? [stack.type, custom.id] : [stack.type];
}

const plainName = ({ name = '' }: Item): string => toPlain(parse(name)).toLowerCase();

/**
 * Returns whether a stack has the wanted type. If the wanted item has a name, that must match too.
 */
export function matchesItem(wanted: Item, stack: Item | null, mg: Minigame): boolean {
  if (!stack || !typesOf(stack, mg).includes(wanted.type)) return false;
  return wanted.name === undefined || plainName(wanted) === plainName(stack);
}

/**
 * Creates the custom item if the type is an id such as `plugin:id`. Returns other items unchanged.
 */
export function resolveCustomItem(stack: Item, player: Player, mg: Minigame): Item {
  const custom = mg.use(customItems).get(stack.type);
  return custom ? { ...custom.create(player), count: stack.count } : stack;
}

/** Returns whether a stack is one of the choices. Without choices, every stack is. */
export const matchesAnyItem = (
  choices: readonly Item[] | undefined,
  stack: Item,
  mg: Minigame,
): boolean => choices?.some((one) => matchesItem(one, stack, mg)) ?? true;
