import type { BlockPhysics } from './block-physics.js';
import { PLAYER_SIZE } from './box.js';
import type { Terrain } from './terrain.js';

/** A player must be this far inside a block to count as being in it. */
const INSET = 0.001;
/** A liquid carries a player only if it is this far from their feet and the top of their head. */
const LIQUID_INSET = 0.4;
const REACH = PLAYER_SIZE.width / 2 - INSET;

const slopeTo = (neighbour: BlockPhysics, level: number): number =>
  neighbour.medium === 'water' ? neighbour.level - level : 0;

/** Finds the liquids and cobwebs that a player is in. */
export class Surroundings {
  water = false;
  lava = false;
  cobweb = false;
  /** The direction in which the water flows. Its length has no meaning. */
  flowX = 0;
  flowZ = 0;

  clear(): void {
    this.water = this.lava = this.cobweb = false;
    this.flowX = this.flowZ = 0;
  }

  scan(terrain: Terrain, x: number, y: number, z: number): void {
    this.clear();
    const top = y + PLAYER_SIZE.height;
    const lastX = Math.floor(x + REACH);
    const lastY = Math.floor(top - INSET);
    const lastZ = Math.floor(z + REACH);
    for (let blockX = Math.floor(x - REACH) | 0; blockX <= lastX; blockX++) {
      for (let blockZ = Math.floor(z - REACH) | 0; blockZ <= lastZ; blockZ++) {
        for (let blockY = Math.floor(y + INSET) | 0; blockY <= lastY; blockY++) {
          const { medium, level } = terrain.at(blockX, blockY, blockZ);
          if (medium === undefined) continue;
          if (medium === 'cobweb') this.cobweb = true;
          else if (blockY + 1 > y + LIQUID_INSET + INSET && blockY <= top - LIQUID_INSET - INSET) {
            this.water ||= medium === 'water';
            this.lava ||= medium === 'lava';
            if (medium === 'water') this.#addFlow(terrain, blockX, blockY, blockZ, level);
          }
        }
      }
    }
  }

  /** Water flows towards its shallower neighbours. */
  #addFlow(terrain: Terrain, x: number, y: number, z: number, level: number): void {
    const east = slopeTo(terrain.at(x + 1, y, z), level) - slopeTo(terrain.at(x - 1, y, z), level);
    const south = slopeTo(terrain.at(x, y, z + 1), level) - slopeTo(terrain.at(x, y, z - 1), level);
    const length = Math.sqrt(east * east + south * south);
    if (length === 0) return;
    this.flowX += east / length;
    this.flowZ += south / length;
  }
}
