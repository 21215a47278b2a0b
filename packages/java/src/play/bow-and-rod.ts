import { TICKS_PER_SECOND } from '@arenakit/core';
import type { SessionContext } from './session-context.js';

const WEAKEST_SHOT = 0.1;

/** Reports the use of bows and fishing rods to the engine. No arrow flies and no fish bites. */
export class BowAndRodHandler {
  readonly #context: SessionContext;
  #draw: { slot: number; since: number } | undefined;

  constructor(context: SessionContext) {
    this.#context = context;
  }

  use(slot: number): void {
    const { player, client } = this.#context;
    const hasArrow = (): boolean =>
      player.gameMode === 'creative' ||
      player.inventory.some((item) => item?.type.endsWith('arrow'));
    if (player.inventory[slot]?.type !== 'minecraft:bow') client.fish('cast', slot);
    else if (hasArrow()) this.#draw = { slot, since: player.host.ticks };
  }

  /** Shoots the drawn bow. The force follows Minecraft's curve, and is full after one second. */
  release(): void {
    const draw = this.#draw;
    this.cancel();
    if (!draw) return;
    const seconds = (this.#context.player.host.ticks - draw.since) / TICKS_PER_SECOND;
    const force = Math.min(1, (seconds * (seconds + 2)) / 3);
    if (force >= WEAKEST_SHOT) this.#context.client.shoot({ force, slot: draw.slot });
  }

  cancel(): void {
    this.#draw = undefined;
  }
}
