import type { FeatureContext, Item, ItemUse, Player } from '@arenakit/core';
import { customIdOf, type CustomItem } from './custom-item.js';
import { CLICK_HOOKS, HOOK_OF } from './hooks.js';

interface HeldItem {
  readonly custom: CustomItem;
  readonly item: Item;
  readonly slot: number;
}

/** Holds every plugin's custom items, and calls their hooks when players use them. */
export class CustomItemRegistry {
  readonly items = new Map<string, CustomItem>();
  readonly #engine: FeatureContext;
  readonly #heldItems = new Map<Player, HeldItem>();

  constructor(engine: FeatureContext) {
    this.#engine = engine;
    engine.extensions.interceptors.register({
      mayUseItem: (player, use) => this.#mayUse(player, use),
      holding: (player, item) => this.#hold(player, item),
    });
  }

  identify(item: Item | null | undefined): CustomItem | undefined {
    return this.items.get(customIdOf(item) ?? '');
  }

  /** Adds an item. A player may already hold one from before a reload, and then gets `onHeld`. */
  add(custom: CustomItem): void {
    const engine = this.#engine;
    this.items.set(custom.id, custom);
    if (!custom.definition.onHeld && !custom.definition.onUnheld) return;
    engine.atEndOfTick(() => {
      for (const player of engine.host.players) {
        const unable = player.dead || engine.isJoining(player) || this.#spectates(player);
        if (!unable && custom.is(player.heldItem)) this.#hold(player, player.heldItem);
      }
    });
  }

  remove(custom: CustomItem): void {
    this.items.delete(custom.id);
    for (const [player, held] of this.#heldItems)
      if (held.custom === custom) this.#hold(player, null);
  }

  #spectates(player: Player): boolean {
    return this.#engine.memberOf(player)?.spectating ?? false;
  }

  #hold(player: Player, item: Item | null): void {
    const custom = this.identify(item);
    const held = item && custom && { custom, item, slot: player.heldSlot };
    const before = this.#heldItems.get(player);
    if (held && before && before.custom === custom && before.slot === held.slot) {
      this.#heldItems.set(player, held);
      return;
    }
    this.#heldItems.delete(player);
    before?.custom.callHook('onUnheld', player, { item: before.item, slot: before.slot });
    // The `onUnheld` hook may have taken the new item away.
    if (!held || !custom.is(player.heldItem)) return;
    this.#heldItems.set(player, held);
    custom.callHook('onHeld', player, { item, slot: held.slot });
  }

  #mayUse(player: Player, use: ItemUse): boolean {
    const custom = this.identify(use.item);
    if (!custom || (this.#spectates(player) && !custom.definition.spectators)) return true;
    const member = this.#engine.memberOf(player);
    let allowed = true;
    const event = { ...use, cancel: () => (allowed = false) };
    if (use.kind === 'interact') custom.callHook(CLICK_HOOKS[use.button], player, event);
    if (this.#engine.memberOf(player) === member) custom.callHook(HOOK_OF[use.kind], player, event);
    return allowed;
  }
}
