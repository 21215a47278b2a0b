import type { World } from 'arenakit';
import type { Point } from './layout.js';

/** A place in a `Site`: blocks outwards from the map's middle, upwards, and sideways. */
type Offset = readonly [out: number, up: number, side: number];

interface IslandOptions {
  readonly radius: number;
  /** The number of bulges in the island's outline. */
  readonly lobes: number;
  /** The block of the coloured stripe in the island's rock. */
  readonly stripe: string;
}

/** Returns a number from 0 to 1 that looks random, but is always the same for one column. */
function noise(out: number, side: number): number {
  const mixed = Math.imul(out * 73 + side * 151 + 17, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
}

/** Builds around one point, and turned in one direction. So all teams get the same island. */
export class Site {
  readonly #world: World;
  readonly #origin: Point;
  readonly #outwards: Omit<Point, 'y'>;

  constructor(world: World, origin: Point, outwards: Omit<Point, 'y'>) {
    this.#world = world;
    this.#origin = origin;
    this.#outwards = outwards;
  }

  at([out, up, side]: Offset): Point {
    const { x, y, z } = this.#origin;
    const { x: east, z: south } = this.#outwards;
    return { x: x + out * east - side * south, y: y + up, z: z + out * south + side * east };
  }

  moved(offset: Offset): Site {
    return new Site(this.#world, this.at(offset), this.#outwards);
  }

  set(at: Offset, block: string): void {
    this.#world.setBlock(this.at(at), block);
  }

  fill(from: Offset, to: Offset, block: string): void {
    this.#world.fill(this.at(from), this.at(to), block);
  }

  /** Fills a flat circle. */
  disc(up: number, radius: number, block: string): void {
    for (let out = -Math.floor(radius); out <= radius; out++) {
      const width = Math.floor(Math.sqrt(radius ** 2 - out ** 2));
      this.fill([out, up, -width], [out, up, width], block);
    }
  }

  /** Builds a floating island with a flat top and a rough, pointed underside. */
  island({ radius, lobes, stripe }: IslandOptions): void {
    for (let out = -radius - 1; out <= radius + 1; out++) {
      for (let side = -radius - 1; side <= radius + 1; side++) {
        const edge = radius * (1 + 0.08 * Math.cos(lobes * Math.atan2(side, out))) + 0.3;
        const fromEdge = edge - Math.sqrt(out ** 2 + side ** 2);
        if (fromEdge < 0) continue;
        const roughness = noise(out, side);
        const depth = Math.ceil(fromEdge * 1.3 + roughness * 3);
        this.fill([out, -depth, side], [out, -1, side], roughness < 0.3 ? 'andesite' : 'stone');
        if (depth >= 3) this.set([out, -3, side], stripe);
        this.set([out, -1, side], 'dirt');
        this.set([out, 0, side], roughness > 0.85 ? 'moss_block' : 'grass_block');
      }
    }
  }

  tree(wood: 'oak' | 'birch' | 'cherry'): void {
    for (const [index, radius] of [2.3, 2.9, 2.3, 1.2].entries()) {
      this.disc(4 + index, radius, `${wood}_leaves[persistent=true]`);
    }
    this.fill([0, 1, 0], [0, 5, 0], `${wood}_log`);
  }

  /** Builds four posts, at the corners of a square. */
  posts(reach: number, height: number, block: string): void {
    for (const out of [-reach, reach]) {
      for (const side of [-reach, reach]) this.fill([out, 1, side], [out, height, side], block);
    }
  }

  /** Builds a square roof that rises to a point. */
  roof(up: number, reach: number, block: string): void {
    for (let half = reach; half >= 0; half--) {
      this.fill([-half, up + reach - half, -half], [half, up + reach - half, half], block);
    }
  }
}
