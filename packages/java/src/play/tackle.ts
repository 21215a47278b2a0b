import { TICKS_PER_SECOND } from '@arenakit/core';
import type { Link } from './link.js';

const WEAKEST_SHOT = 0.1;

/** Bows and fishing rods, whose use the engine hears of. Nothing flies or bites on this host. */
export class Tackle {
  readonly #link: Link;
  #draw: { slot: number; since: number } | undefined;

  constructor(link: Link) {
    this.#link = link;
  }

  use(slot: number): void {
    const { player, client } = this.#link;
    const hasArrow = (): boolean =>
      player.gameMode === 'creative' ||
      player.inventory.some((item) => item?.type.endsWith('arrow'));
    if (player.inventory[slot]?.type !== 'minecraft:bow') client.fish('cast', slot);
    else if (hasArrow()) this.#draw = { slot, since: player.host.ticks };
  }

  /** With Minecraft's curve, which reaches full force after a second. */
  release(): void {
    const draw = this.#draw;
    this.cancel();
    if (!draw) return;
    const seconds = (this.#link.player.host.ticks - draw.since) / TICKS_PER_SECOND;
    const force = Math.min(1, (seconds * (seconds + 2)) / 3);
    if (force >= WEAKEST_SHOT) this.#link.client.shoot({ force, slot: draw.slot });
  }

  cancel(): void {
    this.#draw = undefined;
  }
}
