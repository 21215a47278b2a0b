import { PLAYER_SIZE } from './box.js';
import type { Terrain } from './terrain.js';

/** A player must be this far inside a block to count as being in it. */
const INSET = 0.001;
/** A liquid carries a player only if it is this far from their feet and the top of their head. */
const LIQUID_INSET = 0.4;
const REACH = PLAYER_SIZE.width / 2 - INSET;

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
    for (let blockX = Math.floor(x - REACH); blockX <= x + REACH; blockX++) {
      for (let blockZ = Math.floor(z - REACH); blockZ <= z + REACH; blockZ++) {
        for (let blockY = Math.floor(y + INSET); blockY <= top - INSET; blockY++) {
          const { medium, level } = terrain.at(blockX, blockY, blockZ);
          if (medium === undefined) continue;
          if (medium === 'cobweb') this.cobweb = true;
          else if (blockY + 1 > y + LIQUID_INSET + INSET && blockY <= top - LIQUID_INSET - INSET) {
            this[medium] = true;
            if (medium === 'water') this.#addFlow(terrain, blockX, blockY, blockZ, level);
          }
        }
      }
    }
  }

  /** Water flows towards its shallower neighbours. */
  #addFlow(terrain: Terrain, x: number, y: number, z: number, level: number): void {
    const slopeTo = (dx: number, dz: number): number => {
      const neighbour = terrain.at(x + dx, y, z + dz);
      return neighbour.medium === 'water' ? neighbour.level - level : 0;
    };
    const east = slopeTo(1, 0) - slopeTo(-1, 0);
    const south = slopeTo(0, 1) - slopeTo(0, -1);
    const length = Math.sqrt(east * east + south * south);
    if (length === 0) return;
    this.flowX += east / length;
    this.flowZ += south / length;
  }
}
