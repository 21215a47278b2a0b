import { blockKey, blockType, type Position } from '@arenakit/core';
import { HOTBAR_SLOTS, readItemType, STORAGE_SLOTS } from '@arenakit/core/internal';
import { digTicks } from '@arenakit/game-data';
import type { Client } from '@arenakit/headless';

/** A dig starts again if the brain has not continued it for this long. */
const LONGEST_PAUSE_TICKS = 20;

/** Chooses the item that a bot holds, and keeps the progress of its digging. */
export class Hands {
  readonly #client: Client;
  #dig: { readonly what: string; readonly doneAt: number } | undefined;
  #lastDugAt = 0;

  constructor(client: Client) {
    this.#client = client;
  }

  hold(type: string): boolean {
    const { inventory, heldSlot, heldItem } = this.#client.player;
    const wanted = readItemType(type);
    if (heldItem?.type === wanted) return true;
    const slot = inventory.findIndex((item) => item?.type === wanted);
    if (slot < 0 || slot >= STORAGE_SLOTS) return false;
    if (slot < HOTBAR_SLOTS) return this.#client.hold(slot);
    return this.#client.clickSlot({ kind: 'swap', slot, other: heldSlot });
  }

  dig(position: Position): boolean {
    const { player } = this.#client;
    const now = player.host.ticks;
    const type = blockType(player.world.getBlock(position));
    const what = `${blockKey(position)} ${type} ${player.heldItem?.type}`;
    if (this.#dig?.what !== what || now - this.#lastDugAt > LONGEST_PAUSE_TICKS) {
      const ticks = player.gameMode === 'creative' ? 0 : digTicks(type, player);
      this.#dig = { what, doneAt: now + ticks };
    }
    this.#lastDugAt = now;
    if (now < this.#dig.doneAt) return false;
    this.#dig = undefined;
    return this.#client.breakBlock(position);
  }
}
