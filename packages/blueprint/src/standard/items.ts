import { param, type EntityData, type Param } from '@arenakit/actions';
import type { Item, Minigame, Player } from '@arenakit/core';
import { parse, toPlain } from '@arenakit/text';
import { customItems } from '@arenakit/ui';

export const items = (): Param<readonly Item[], readonly EntityData[]> =>
  param.list(param.entity('item')).describe('Such as "arrow 16", or a custom item as plugin:id.');

/** A custom item's id as well as its type. */
export function typesOf(stack: Item, mg: Minigame): string[] {
  const custom = mg.use(customItems).identify(stack);
  return custom ? [stack.type, custom.id] : [stack.type];
}

const plainName = ({ name = '' }: Item): string => toPlain(parse(name)).toLowerCase();

/** By type, and by name if one is asked for. */
export function matchesItem(wanted: Item, stack: Item | null, mg: Minigame): boolean {
  if (!stack || !typesOf(stack, mg).includes(wanted.type)) return false;
  return wanted.name === undefined || plainName(wanted) === plainName(stack);
}

/** What `plugin:id` stands for, or else the item itself. */
export function resolveCustomItem(stack: Item, player: Player, mg: Minigame): Item {
  const custom = mg.use(customItems).get(stack.type);
  return custom ? { ...custom.create(player), count: stack.count } : stack;
}
