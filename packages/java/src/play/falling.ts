import { blockProperties, blockType } from '@arenakit/core';
import { effectLevel, isClimbable } from '@arenakit/game-data';
import { HARMLESS_FALL } from '@arenakit/headless/internal';
import { canGlide } from './gliding.js';
import type { SessionContext } from './session-context.js';

const STOPS_A_FALL =
  /:(water|lava|bubble_column|cobweb|powder_snow|kelp(_plant)?|(tall_)?seagrass)$/;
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
    if (drop > 0 || this.#fallen > 0) {
      const fallen = drop < 0 || this.#isFallStopped() ? 0 : this.#fallen + drop;
      this.#fallen = onGround ? 0 : fallen;
      if (onGround && fallen > HARMLESS_FALL) this.#land(fallen);
    }
  }

  #land(fallen: number): void {
    const { player, client } = this.#context;
    const { location, world } = player;
    const floor = blockType(world.getBlock({ ...location, y: location.y - 0.2 }));
    client.land(HARMLESS_FALL + (fallen - HARMLESS_FALL) * (FALL_DAMAGE_FACTORS.get(floor) ?? 1));
  }

  #isFallStopped(): boolean {
    const { player, entity } = this.#context;
    const block = player.world.getBlock(player.location);
    return (
      player.belongings.mayFly ||
      (entity.movementState.gliding && canGlide(player)) ||
      effectLevel(player, 'minecraft:slow_falling') > 0 ||
      STOPS_A_FALL.test(blockType(block)) ||
      isClimbable(blockType(block)) ||
      blockProperties(block).waterlogged === 'true'
    );
  }
}
