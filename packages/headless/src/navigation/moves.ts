import type { Position } from '@arenakit/core';
import type { BlockPhysics } from '../physics/block-physics.js';
import type { Collider } from '../physics/collider.js';
import { STEP_HEIGHT } from '../physics/player-motion.js';
import { isReplaceable } from '../world/shapes.js';
import { JUMP_HEIGHT } from './steering.js';

/** One move of a path. It ends in the middle of a block, with the player's feet at `y`. */
export interface Waypoint extends Position {
  /** A `build` places the block below the waypoint first. A `leap` jumps over a gap. */
  readonly kind: 'walk' | 'leap' | 'build';
  /** Walking one block costs 1. */
  readonly cost: number;
}

/** A path may end anywhere that is nearer to the goal than `radius`. */
export interface SearchGoal extends Position {
  readonly radius: number;
}

export interface Abilities {
  /** The widest gap that the player can jump over, in blocks. */
  readonly widestGap: number;
  /** The number of blocks that the player may place. */
  readonly blocks: number;
  /** The player builds upwards only to this height, or to get onto a wall beside them. */
  readonly climbTo?: number;
}

/** A longer fall would hurt. */
const LONGEST_DROP = 3;
/** The heights from which a move is tried: level, over a carpet, up a step, and with a jump. */
const LIFTS = [0, 0.2, STEP_HEIGHT, 1, JUMP_HEIGHT];
const COST = { jump: 0.5, climb: 2, swim: 1.5, leap: 2, build: 2 };
// prettier-ignore
const STRAIGHT = [[1, 0], [-1, 0], [0, 1], [0, -1]] as const;
// prettier-ignore
const DIAGONAL = [[1, 1], [-1, 1], [1, -1], [-1, -1]] as const;

/** Returns whether a player can stay in this block with no floor below them. */
const holdsPlayer = ({ climbable, medium }: BlockPhysics): boolean =>
  climbable || medium === 'water';

/** Works out where a player can get to from one block, by trying the player's box in the world. */
export class MoveFinder {
  readonly #box: Collider;

  constructor(box: Collider) {
    this.#box = box;
  }

  movesFrom(from: Position | Waypoint, abilities: Abilities): Waypoint[] {
    const { widestGap, blocks, climbTo = Infinity } = abilities;
    const moves: Waypoint[] = [];
    const isHeld = holdsPlayer(this.#blockAt(from.x, from.y, from.z));
    const mayBuild = blocks > 0 && !isHeld && Number.isInteger(from.y);
    // A player who is building a bridge goes on straight, and jumps only when the blocks run out.
    const isBridging = mayBuild && 'kind' in from && from.kind === 'build';
    let mayClimb = from.y < climbTo;
    for (const [dx, dz] of STRAIGHT) {
      const step = this.#step(from, dx, dz);
      if (step) moves.push(step);
      const hasFloor = step && step.y >= from.y - STEP_HEIGHT;
      if (isHeld || hasFloor) continue;
      if (!this.#isOpen(from, dx, dz, from.y)) {
        mayClimb = true;
        continue;
      }
      const leap = isBridging ? undefined : this.#leap(from, dx, dz, widestGap);
      if (leap) moves.push(leap);
      if (mayBuild) this.#addBuild(moves, from.x + dx, from.y, from.z + dz);
    }
    for (const [dx, dz] of isBridging ? [] : DIAGONAL) {
      // The player's box passes through both of the blocks beside a diagonal.
      if (!this.#isOpen(from, dx, 0, from.y) || !this.#isOpen(from, 0, dz, from.y)) continue;
      if (this.#isDangerous(from.x + dx, from.y, from.z)) continue;
      if (this.#isDangerous(from.x, from.y, from.z + dz)) continue;
      const step = this.#step(from, dx, dz);
      if (step?.y === from.y) moves.push({ ...step, cost: step.cost * Math.SQRT2 });
    }
    if (isHeld) this.#addClimbs(moves, from);
    if (mayBuild && mayClimb && !this.#box.overlapsAt(from.x, from.y + JUMP_HEIGHT, from.z))
      this.#addBuild(moves, from.x, from.y + 1, from.z);
    return moves;
  }

  /** Returns whether a player can stay at this place. */
  canStayAt({ x, y, z }: Position): boolean {
    return !this.#box.overlapsAt(x, y, z) && this.#landing(x, y, z, STEP_HEIGHT) !== undefined;
  }

  /**
   * A goal inside a block, such as a chest, is reached from beside it. A goal a little above the
   * floor, such as a player who jumps, is reached on the floor.
   */
  goalAt({ x, y, z }: Position): SearchGoal {
    if (this.#box.overlapsAt(x, y, z)) return { x, y, z, radius: 1.5 };
    return { x, y: this.#landing(x, y, z, JUMP_HEIGHT + 0.01) ?? y, z, radius: 1 };
  }

  #step(from: Position, dx: number, dz: number): Waypoint | undefined {
    const x = from.x + dx;
    const z = from.z + dz;
    for (const lift of LIFTS) {
      if (lift > 0 && this.#box.overlapsAt(from.x, from.y + lift, from.z)) return undefined;
      if (!this.#isOpen(from, dx, dz, from.y + lift)) continue;
      const y = this.#landing(x, from.y + lift, z, lift + LONGEST_DROP);
      if (y === undefined) return undefined;
      const swims = this.#blockAt(x, y, z).medium === 'water';
      const extra = (swims ? COST.swim : 0) + (Math.abs(y - from.y) > STEP_HEIGHT ? COST.jump : 0);
      return { x, y, z, kind: 'walk', cost: 1 + extra };
    }
    return undefined;
  }

  #leap(from: Position, dx: number, dz: number, widestGap: number): Waypoint | undefined {
    const top = from.y + JUMP_HEIGHT;
    if (this.#box.overlapsAt(from.x, top, from.z) || !this.#isOpen(from, dx, dz, top))
      return undefined;
    for (let gap = 1; gap <= widestGap; gap++) {
      const over = { x: from.x + dx * gap, y: from.y, z: from.z + dz * gap };
      if (this.#isDangerous(over.x, from.y + 1, over.z) || !this.#isOpen(over, dx, dz, top)) break;
      // A jump that ends higher is shorter.
      const level = this.#isOpen(over, dx, dz, from.y) ? from.y : from.y + 1;
      if (level > from.y && (gap === widestGap || !this.#isOpen(over, dx, dz, level))) break;
      const y = this.#landing(over.x + dx, level, over.z + dz, 1);
      if (y !== undefined)
        return { x: over.x + dx, y, z: over.z + dz, kind: 'leap', cost: gap + 1 + COST.leap };
    }
    return undefined;
  }

  #addBuild(moves: Waypoint[], x: number, y: number, z: number): void {
    const below = this.#box.terrain.blockAt(Math.floor(x), y - 1, Math.floor(z));
    if (
      isReplaceable(below) &&
      !this.#isDangerous(x, y + 1, z) &&
      !this.#blockAt(x, y, z).dangerous
    )
      moves.push({ x, y, z, kind: 'build', cost: 1 + COST.build });
  }

  #addClimbs(moves: Waypoint[], { x, y: start, z }: Position): void {
    for (const y of [Math.floor(start) + 1, Math.ceil(start) - 1]) {
      if (holdsPlayer(this.#blockAt(x, y, z)) && !this.#box.overlapsAt(x, y, z))
        moves.push({ x, y, z, kind: 'walk', cost: COST.climb });
    }
  }

  /** Returns the height at which a fall ends, unless the fall is too long or is dangerous. */
  #landing(x: number, y: number, z: number, longest: number): number | undefined {
    const depth = longest + 0.01;
    // Most moves stay on the same level, and a short drop reads fewer blocks.
    const drop = this.#box.dropAt(x, y, z, 0.01) === 0 ? 0 : this.#box.dropAt(x, y, z, depth);
    // Every floor is a whole number of 32nds of a block high.
    const floor = Math.round((y - drop) * 32) / 32;
    for (let blockY = Math.floor(y) + 1; blockY >= Math.floor(floor); blockY--) {
      const block = this.#blockAt(x, blockY, z);
      if (block.dangerous) return undefined;
      if (blockY <= y && blockY >= floor && holdsPlayer(block)) return blockY;
    }
    return drop === depth || this.#isDangerous(x, floor, z) ? undefined : floor;
  }

  /** Returns whether the player fits into the next block at this height, and halfway to it. */
  #isOpen({ x, z }: Position, dx: number, dz: number, y: number): boolean {
    return (
      !this.#box.overlapsAt(x + dx, y, z + dz) && !this.#box.overlapsAt(x + dx / 2, y, z + dz / 2)
    );
  }

  /** Looks at the block at the player's feet, and at the one that they would stand on. */
  #isDangerous(x: number, y: number, z: number): boolean {
    return this.#blockAt(x, y, z).dangerous || this.#blockAt(x, y - 0.5, z).dangerous;
  }

  #blockAt(x: number, y: number, z: number): BlockPhysics {
    return this.#box.terrain.at(Math.floor(x), Math.floor(y), Math.floor(z));
  }
}
