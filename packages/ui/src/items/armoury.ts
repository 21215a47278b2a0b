import type { FeatureContext, Item, ItemUse, Player } from '@arenakit/core';
import { customIdOf, type CustomItem } from './custom-item.js';
import { CLICK_HOOKS, HOOK_OF } from './hooks.js';

interface Grip {
  readonly custom: CustomItem;
  readonly item: Item;
  readonly slot: number;
}

/** Every plugin's custom items, and the one place where what players do reaches their hooks. */
export class Armoury {
  readonly items = new Map<string, CustomItem>();
  readonly #engine: FeatureContext;
  readonly #grips = new Map<Player, Grip>();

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

  /** Someone may hold one already, from before a reload. */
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
    for (const [player, grip] of this.#grips) if (grip.custom === custom) this.#hold(player, null);
  }

  #spectates(player: Player): boolean {
    return this.#engine.memberOf(player)?.spectating ?? false;
  }

  #hold(player: Player, item: Item | null): void {
    const custom = this.identify(item);
    const grip = item && custom && { custom, item, slot: player.heldSlot };
    const before = this.#grips.get(player);
    if (grip && before && before.custom === custom && before.slot === grip.slot) {
      this.#grips.set(player, grip);
      return;
    }
    this.#grips.delete(player);
    before?.custom.raise('onUnheld', player, { item: before.item, slot: before.slot });
    // That hook may have taken the new item away.
    if (!grip || !custom.is(player.heldItem)) return;
    this.#grips.set(player, grip);
    custom.raise('onHeld', player, { item, slot: grip.slot });
  }

  #mayUse(player: Player, use: ItemUse): boolean {
    const custom = this.identify(use.item);
    if (!custom || (this.#spectates(player) && !custom.definition.spectators)) return true;
    const member = this.#engine.memberOf(player);
    let allowed = true;
    const event = { ...use, cancel: () => (allowed = false) };
    if (use.kind === 'interact') custom.raise(CLICK_HOOKS[use.button], player, event);
    if (this.#engine.memberOf(player) === member) custom.raise(HOOK_OF[use.kind], player, event);
    return allowed;
  }
}
