import type { GameTypes, Item, MGPlayer, Player } from '@arenakit/core';
import type { Viewer } from '../viewers/audience.js';
import type { UiContext } from '../viewers/context.js';
import { item, type ItemBuilder, type ItemLike } from './builder.js';
import type { HookName, ItemEvent, ItemHooks } from './hooks.js';
import { addItems } from './inventory.js';

const ID_TAG = 'arenakit:item';

/** Defines the look and the behaviour of a custom item. */
export interface ItemDefinition extends ItemHooks {
  readonly item: ItemLike;
  /** Whether a spectator's clicks also call the item's hooks. */
  readonly spectators?: boolean;
}

/** An `ItemDefinition` whose hooks receive a `member` with the plugin's own types. */
export type GameItemDefinition<G extends GameTypes> = {
  [Key in keyof ItemDefinition]: NonNullable<ItemDefinition[Key]> extends (
    event: infer Event,
  ) => unknown
    ? (event: Omit<Event, 'member'> & { readonly member: MGPlayer<G> | undefined }) => unknown
    : ItemDefinition[Key];
};

export function customIdOf(stack: Item | null | undefined): string | undefined {
  const id = stack?.data?.[ID_TAG];
  return typeof id === 'string' ? id : undefined;
}

/**
 * A kind of custom item. Each item of this kind keeps the id in its data, however it is changed.
 */
export class CustomItem {
  /** The full id, which includes the plugin's id, as in `spleef:shovel`. */
  readonly id: string;
  /** The item's builder. Use it to make a variant, or to show the item in a menu. */
  readonly builder: ItemBuilder;
  /** @internal */
  readonly definition: ItemDefinition;
  readonly #context: UiContext;

  /** @internal */
  constructor(context: UiContext, id: string, definition: ItemDefinition) {
    this.id = id;
    this.builder = item(definition.item).tag(ID_TAG, id);
    this.definition = definition;
    this.#context = context;
  }

  /** Creates the item in this player's language, or in this locale. */
  create(viewer?: Viewer | string): Item {
    return this.builder.build(viewer);
  }

  /** Gives the item to a player, in their language. Returns how many did not fit. */
  give(player: Viewer, count?: number): number {
    const [left] = addItems(
      player,
      count === undefined ? this.builder : this.builder.amount(count),
    );
    return left?.count ?? 0;
  }

  /** Returns whether a stack is this item. Only the id is compared, so a renamed item counts. */
  is(stack: Item | null | undefined): boolean {
    return customIdOf(stack) === this.id;
  }

  /** @internal */
  callHook(name: HookName, player: Player, details: Pick<ItemEvent, 'item' | 'slot'>): void {
    // The cast is safe because the registry passes each hook the details of its own kind of use.
    const hook = this.definition[name] as ((event: ItemEvent) => unknown) | undefined;
    if (!hook) return;
    const event = { ...details, player, member: this.#context.mg.getMGPlayer(player) };
    this.#context.attempt(`${name} of the item ${this.id}`, () => hook(event));
  }
}
