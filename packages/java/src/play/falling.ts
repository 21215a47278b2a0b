import { blockType } from '@arenakit/core';
import { HARMLESS_FALL, isFallStopped } from '@arenakit/headless/internal';
import { canGlide } from './gliding.js';
import type { SessionContext } from './session-context.js';

const FALL_DAMAGE_FACTORS = new Map([
  ['minecraft:slime_block', 0],
  ['minecraft:hay_block', 0.2],
  ['minecraft:honey_block', 0.2],
]);

/** Adds up how far a player has fallen, and tells the host when the player lands. */
export class FallTracker {
  readonly #context: SessionContext;
  #fallen = 0;

  constructor(context: SessionContext) {
    this.#context = context;
  }

  cancel(): void {
    this.#fallen = 0;
  }

  /** Call this after each move. `drop` is negative if the player moved up. */
  moved(drop: number, { onGround }: { onGround: boolean }): void {
    const resumed = this.#context.player.bodyState.earlierFall > 0;
    if (drop > 0 || this.#fallen > 0 || resumed) {
      const fallen = drop < 0 || this.#isFallStopped() ? 0 : this.#fallen + drop;
      this.#fallen = onGround ? 0 : fallen;
      if (onGround && (fallen > HARMLESS_FALL || resumed)) this.#land(fallen);
    }
  }

  #land(fallen: number): void {
    const { player, client } = this.#context;
    const { location, world } = player;
    const floor = blockType(world.getBlock({ ...location, y: location.y - 0.2 }));
    // The host adds the part of the fall that came before a reconnect. A soft floor softens that too.
    const harmless = HARMLESS_FALL - player.bodyState.earlierFall;
    client.land(harmless + (fallen - harmless) * (FALL_DAMAGE_FACTORS.get(floor) ?? 1));
  }

  #isFallStopped(): boolean {
    const { player, entity } = this.#context;
    return isFallStopped(player) || (entity.movementState.gliding && canGlide(player));
  }
}
