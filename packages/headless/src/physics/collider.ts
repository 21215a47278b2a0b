import type { Position } from '@arenakit/core';
import type { CollisionBox } from '@arenakit/game-data';
import { PLAYER_SIZE, type BoxSize } from './box.js';
import { Terrain, type PhysicalWorld } from './terrain.js';

/** Boxes that overlap by less than this only touch. It hides the errors of rounding. */
const TOLERANCE = 1e-7;
/** A box that is less than this above a block stands on it. */
const FLOOR_GAP = 0.003;
/** A player whose feet are less than this far above a block touches that block. */
const GROUND_GAP = 0.001;
/** A fence reaches half a block into the space above it, and a floor's friction does too. */
const DEPTH_BELOW = 0.51;
/** A longer move is cut to this length along each axis, because its cost grows with its volume. */
const LONGEST_MOVE = 16;

const limit = (distance: number): number =>
  Math.max(-LONGEST_MOVE, Math.min(LONGEST_MOVE, distance));

/**
 * A box that moves through a world and is stopped by the shapes of blocks. Its position is the
 * middle of its underside. A block that the box already overlaps does not stop it.
 */
export class Collider {
  x = 0;
  y = 0;
  z = 0;
  /** Whether a block stopped the last move along this axis. */
  hitX = false;
  hitY = false;
  hitZ = false;
  /** Whether a block stopped the last move on its way down. */
  onGround = false;
  terrain: Terrain;
  readonly #halfWidth: number;
  readonly #height: number;
  readonly #stepHeight: number;
  /**
   * The obstacles near the box, with six numbers for each, in the order of a
   * `CollisionBox`. Each is widened by this box's size, so that this box counts as a point.
   */
  readonly #obstacles: number[] = [];
  #end = 0;
  /** The blocks from which the obstacles were read. A box stays among them for several ticks. */
  readonly #area = { firstX: 0, firstY: 0, firstZ: 0, lastX: 0, lastY: 0, lastZ: 0 };
  #areaTerrain: Terrain | undefined;
  #areaRevision = 0;
  #isAreaOrdinary = true;

  /** On the ground, the box walks up onto anything that is no higher than `stepHeight`. */
  constructor(world: PhysicalWorld, { width, height }: BoxSize, { stepHeight = 0 } = {}) {
    this.terrain = new Terrain(world);
    this.#halfWidth = width / 2;
    this.#height = height;
    this.#stepHeight = stepHeight;
  }

  placeAt({ x, y, z }: Position): void {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  /** Moves vertically, then along x, then along z. So the box slides along a wall. */
  move(motionX: number, motionY: number, motionZ: number): void {
    const { x, y, z } = this;
    const dx = limit(motionX);
    const dy = limit(motionY);
    const dz = limit(motionZ);
    this.#collect(x, y, z, dx, dy, dz);
    this.y = this.#slide(1, y, dy, z, x);
    this.x = this.#slide(0, x, dx, this.y, z);
    this.z = this.#slide(2, z, dz, this.x, this.y);
    this.hitY = this.y !== y + dy;
    const isBlocked = this.x !== x + dx || this.z !== z + dz;
    const canStep = this.#stepHeight > 0 && (this.onGround || (this.hitY && dy < 0));
    if (isBlocked && canStep) this.#stepUp(x, y, z, dx, dz);
    this.hitX = this.x !== x + dx;
    this.hitZ = this.z !== z + dz;
    this.onGround = this.hitY && dy < 0;
  }

  /** Returns whether the box would overlap a block at this position. */
  overlapsAt(x: number, y: number, z: number): boolean {
    this.#collect(x, y, z, 0, 0, 0);
    for (let i = 0; i < this.#end; i += 6) {
      if (this.#spans(i, x) && this.#spans(i + 1, y) && this.#spans(i + 2, z)) return true;
    }
    return false;
  }

  /** Returns how far the box could fall from this position, up to `depth`. */
  dropAt(x: number, y: number, z: number, depth: number): number {
    this.#collect(x, y, z, 0, -depth, 0);
    const floor = this.#slide(1, y, -depth, z, x);
    return floor === y - depth ? depth : y - floor;
  }

  isSupportedAt({ x, y, z }: Position): boolean {
    return this.dropAt(x, y, z, FLOOR_GAP) < FLOOR_GAP;
  }

  /** If this returns true, no block in or below the box affects it, except by its shape. */
  protected isAmongOrdinaryBlocks(): boolean {
    this.#collect(this.x, this.y, this.z, 0, 0, 0);
    return this.#isAreaOrdinary;
  }

  /** Works like `isAmongOrdinaryBlocks`, but faster. Read it only directly after `move`. */
  protected get movedAmongOrdinaryBlocks(): boolean {
    return this.#isAreaOrdinary;
  }

  /** Tries the move again from higher up, and keeps the result if the box gets further. */
  #stepUp(x: number, y: number, z: number, dx: number, dz: number): void {
    this.#collect(x, y, z, dx, this.#stepHeight, dz);
    const highest = this.#slide(1, y, this.#stepHeight, z, x);
    // A lower step may fit under a ceiling that begins above the step.
    const underCeiling = Math.min(highest, this.#slide(1, y, this.#stepHeight, z + dz, x + dx));
    for (const raised of [highest, underCeiling]) {
      const toX = this.#slide(0, x, dx, raised, z);
      const toZ = this.#slide(2, z, dz, toX, raised);
      if ((toX - x) ** 2 + (toZ - z) ** 2 <= (this.x - x) ** 2 + (this.z - z) ** 2) continue;
      this.x = toX;
      this.y = this.#slide(1, raised, y - raised, toZ, toX);
      this.z = toZ;
      this.hitY = true;
    }
    this.#collect(this.x, this.y, this.z, 0, 0, 0);
  }

  /**
   * Returns the coordinate at which a move along one axis ends. The axes x, y and z are 0, 1 and 2.
   * `second` and `third` are the coordinates on the two axes that follow, where x follows z.
   */
  #slide(axis: number, from: number, distance: number, second: number, third: number): number {
    let to = from + distance;
    if (distance === 0) return to;
    const secondAxis = axis === 2 ? 0 : axis + 1;
    const thirdAxis = axis === 0 ? 2 : axis - 1;
    const nearSide = distance > 0 ? axis : axis + 3;
    for (let i = 0; i < this.#end; i += 6) {
      const side = this.#obstacles[i + nearSide] as number;
      const isAhead =
        distance > 0 ? side < to && side > from - TOLERANCE : side > to && side < from + TOLERANCE;
      if (isAhead && this.#spans(i + secondAxis, second) && this.#spans(i + thirdAxis, third))
        to = side;
    }
    return to;
  }

  #spans(index: number, coordinate: number): boolean {
    return (
      coordinate > (this.#obstacles[index] as number) + TOLERANCE &&
      coordinate < (this.#obstacles[index + 3] as number) - TOLERANCE
    );
  }

  /** Finds the obstacles near a move. */
  #collect(x: number, y: number, z: number, dx: number, dy: number, dz: number): void {
    // `| 0` turns -0 into 0, which lets JavaScript engines keep these numbers as integers.
    const firstX = Math.floor(x + Math.min(dx, 0) - this.#halfWidth) | 0;
    const lastX = Math.floor(x + Math.max(dx, 0) + this.#halfWidth) | 0;
    const firstY = Math.floor(y + Math.min(dy, 0) - DEPTH_BELOW) | 0;
    const lastY = Math.floor(y + Math.max(dy, 0) + this.#height) | 0;
    const firstZ = Math.floor(z + Math.min(dz, 0) - this.#halfWidth) | 0;
    const lastZ = Math.floor(z + Math.max(dz, 0) + this.#halfWidth) | 0;
    const area = this.#area;
    const isKnown =
      firstX >= area.firstX &&
      lastX <= area.lastX &&
      firstY >= area.firstY &&
      lastY <= area.lastY &&
      firstZ >= area.firstZ &&
      lastZ <= area.lastZ &&
      this.terrain === this.#areaTerrain &&
      this.terrain.world.revision === this.#areaRevision;
    if (isKnown) return;
    area.firstX = firstX;
    area.firstY = firstY;
    area.firstZ = firstZ;
    area.lastX = lastX;
    area.lastY = lastY;
    area.lastZ = lastZ;
    this.#readArea();
  }

  #readArea(): void {
    const { terrain } = this;
    const { firstX, firstY, firstZ, lastX, lastY, lastZ } = this.#area;
    this.#areaTerrain = terrain;
    this.#areaRevision = terrain.world.revision;
    this.#isAreaOrdinary = true;
    this.#end = 0;
    for (let x = firstX; x <= lastX; x++) {
      for (let z = firstZ; z <= lastZ; z++) {
        for (let y = firstY; y <= lastY; y++) {
          const { boxes, ordinary } = terrain.at(x, y, z);
          if (!ordinary) this.#isAreaOrdinary = false;
          for (let i = 0; i < boxes.length; i++) this.#add(boxes[i] as CollisionBox, x, y, z);
        }
      }
    }
  }

  #add(box: CollisionBox, x: number, y: number, z: number): void {
    const obstacles = this.#obstacles;
    const i = this.#end;
    obstacles[i] = x + box[0] - this.#halfWidth;
    obstacles[i + 1] = y + box[1] - this.#height;
    obstacles[i + 2] = z + box[2] - this.#halfWidth;
    obstacles[i + 3] = x + box[3] + this.#halfWidth;
    obstacles[i + 4] = y + box[4];
    obstacles[i + 5] = z + box[5] + this.#halfWidth;
    this.#end = i + 6;
  }
}

/** Returns whether a player at this position stands on a block. */
export const isOnFloor = (world: PhysicalWorld, position: Position): boolean =>
  new Collider(world, PLAYER_SIZE).isSupportedAt(position);

/** Works like `isOnFloor`, but a player who hovers just above the block does not count. */
export function touchesGround(world: PhysicalWorld, { x, y, z }: Position): boolean {
  return new Collider(world, PLAYER_SIZE).dropAt(x, y, z, GROUND_GAP) < GROUND_GAP;
}
