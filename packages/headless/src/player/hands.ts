import type { Item } from '@arenakit/core';
import type { HeadlessHost } from '../host.js';
import type { HeadlessPlayer } from './player.js';

/** Tells the engine of changes to what players hold, at moments when plugins may run. */
export class Hands {
  readonly #host: HeadlessHost;
  readonly #reported = new WeakMap<HeadlessPlayer, { slot: number; item: Item | null }>();
  #changed = new Set<HeadlessPlayer>();

  constructor(host: HeadlessHost) {
    this.#host = host;
  }

  noteChange(player: HeadlessPlayer): void {
    this.#changed.add(player);
  }

  /** What a listener changes in turn waits for the next call. */
  reportAll(): void {
    const changed = this.#changed;
    if (changed.size === 0) return;
    this.#changed = new Set();
    for (const player of changed) this.report(player);
  }

  report(player: HeadlessPlayer): void {
    const { heldSlot: slot, heldItem: item } = player;
    const before = this.#reported.get(player);
    if (!player.online || (before?.slot === slot && before.item === item)) return;
    this.#reported.set(player, { slot, item });
    this.#host.listener?.heldChanged(player);
  }
}
