import { blockProperties, blockType, type Item } from '@arenakit/core';
import { effectLevel, isClimbable } from '@arenakit/game-data';
import { HARMLESS_FALL } from '@arenakit/headless/internal';
import type { Link } from './link.js';

const CUSHIONS = /:(water|lava|bubble_column|cobweb|powder_snow|kelp(_plant)?|(tall_)?seagrass)$/;
const SOFT_FLOORS = new Map([
  ['minecraft:slime_block', 0],
  ['minecraft:hay_block', 0.2],
  ['minecraft:honey_block', 0.2],
]);
const ARMOUR = [36, 40] as const;

const glides = (item: Item | null): boolean => item?.glider ?? item?.type === 'minecraft:elytra';

/** Adds up how far a player has fallen, and tells the host when they land. */
export class Falling {
  readonly #link: Link;
  #fallen = 0;
  #gliding = false;

  constructor(link: Link) {
    this.#link = link;
  }

  startGliding(): void {
    this.#gliding = true;
  }

  cancel(): void {
    this.#fallen = 0;
  }

  /** After each move. A rise is a negative drop. */
  moved(drop: number, { onGround }: { onGround: boolean }): void {
    if (drop > 0 || this.#fallen > 0) {
      const fallen = drop < 0 || this.#isCushioned() ? 0 : this.#fallen + drop;
      this.#fallen = onGround ? 0 : fallen;
      if (onGround && fallen > HARMLESS_FALL) this.#land(fallen);
    }
    if (onGround) this.#gliding = false;
  }

  #land(fallen: number): void {
    const { player, client } = this.#link;
    const { location, world } = player;
    const floor = blockType(world.getBlock({ ...location, y: location.y - 0.2 }));
    client.land(HARMLESS_FALL + (fallen - HARMLESS_FALL) * (SOFT_FLOORS.get(floor) ?? 1));
  }

  #isCushioned(): boolean {
    const { player } = this.#link;
    const block = player.world.getBlock(player.location);
    return (
      player.belongings.mayFly ||
      (this.#gliding && player.inventory.slice(...ARMOUR).some(glides)) ||
      effectLevel(player, 'minecraft:slow_falling') > 0 ||
      CUSHIONS.test(blockType(block)) ||
      isClimbable(blockType(block)) ||
      blockProperties(block).waterlogged === 'true'
    );
  }
}
