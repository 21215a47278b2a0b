import type { Item } from '@arenakit/core';

interface ItemHolder {
  readonly online: boolean;
  readonly heldSlot: number;
  readonly heldItem: Item | null;
}

/**
 * Collects changes to the items that players hold. It reports them later, at a moment when it is
 * safe for plugins to run.
 */
export class HeldItemTracker<Player extends ItemHolder> {
  readonly #onChange: (player: Player) => void;
  readonly #reported = new WeakMap<Player, { slot: number; item: Item | null }>();
  #changed = new Set<Player>();

  constructor(onChange: (player: Player) => void) {
    this.#onChange = onChange;
  }

  markChanged(player: Player): void {
    this.#changed.add(player);
  }

  /** If a listener changes a held item in turn, the next call reports that change. */
  reportAll(): void {
    const changed = this.#changed;
    if (changed.size === 0) return;
    this.#changed = new Set();
    for (const player of changed) this.report(player);
  }

  report(player: Player): void {
    const { heldSlot: slot, heldItem: item } = player;
    const before = this.#reported.get(player);
    if (!player.online || (before?.slot === slot && before.item === item)) return;
    this.#reported.set(player, { slot, item });
    this.#onChange(player);
  }
}
