import type { Item, Player } from '@arenakit/core';
import type { Viewer } from '../viewers/audience.js';
import type { Context } from '../viewers/context.js';
import { item, type ItemBuilder, type ItemLike } from './builder.js';
import type { HookName, ItemEvent, ItemHooks } from './hooks.js';
import { addItems } from './inventory.js';

const ID_TAG = 'arenakit:item';

/** How a custom item looks, and what it does. */
export interface ItemDefinition extends ItemHooks {
  readonly item: ItemLike;
  /** Whether a spectator's clicks reach its hooks too. */
  readonly spectators?: boolean;
}

export function customIdOf(stack: Item | null | undefined): string | undefined {
  const id = stack?.data?.[ID_TAG];
  return typeof id === 'string' ? id : undefined;
}

/** A kind of item. Each carries the id in its data, whatever else about it is changed. */
export class CustomItem {
  /** With its plugin's: `spleef:shovel`. */
  readonly id: string;
  /** To vary it, or to show it in a menu. */
  readonly builder: ItemBuilder;
  /** @internal */
  readonly definition: ItemDefinition;
  readonly #context: Context;

  /** @internal */
  constructor(context: Context, id: string, definition: ItemDefinition) {
    this.id = id;
    this.builder = item(definition.item).tag(ID_TAG, id);
    this.definition = definition;
    this.#context = context;
  }

  /** In this player's language, or in this locale. */
  create(viewer?: Viewer | string): Item {
    return this.builder.build(viewer);
  }

  /** In their language. Returns how many did not fit. */
  give(player: Viewer, count?: number): number {
    const [left] = addItems(
      player,
      count === undefined ? this.builder : this.builder.amount(count),
    );
    return left?.count ?? 0;
  }

  /** By its id alone, so a renamed one counts. */
  is(stack: Item | null | undefined): boolean {
    return customIdOf(stack) === this.id;
  }

  /** @internal */
  raise(name: HookName, player: Player, details: Pick<ItemEvent, 'item' | 'slot'>): void {
    // Each hook is handed the details of its own kind of use, which the dispatcher sees to.
    const hook = this.definition[name] as ((event: ItemEvent) => unknown) | undefined;
    if (!hook) return;
    const event = { ...details, player, member: this.#context.mg.getMGPlayer(player) };
    this.#context.attempt(`${name} of the item ${this.id}`, () => hook(event));
  }
}
