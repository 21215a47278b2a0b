import type { Position } from '@arenakit/core';
import type { BlockPhysics } from './block-physics.js';
import { PLAYER_SIZE, type BoxSize } from './box.js';
import { Collider } from './collider.js';
import { GRAVITY, STEP_HEIGHT, VERTICAL_DRAG } from './player-motion.js';
import type { PhysicalWorld } from './terrain.js';

// These are Minecraft's numbers, in blocks and ticks.
const AIR_FRICTION = 0.91;
const AIR_ACCELERATION = 0.02;
const USUAL_SLIPPERINESS = 0.6;
const USUAL_FRICTION = AIR_FRICTION * USUAL_SLIPPERINESS;
const JUMP_SPEED = 0.42;
const LADDER_SPEED = 0.15;
const LIQUID_DRAG = { water: 0.8, lava: 0.5 };
const LIQUID_GRAVITY = 0.02;
const SWIM_UP_ACCELERATION = 0.04;
const LEAP_FROM_LIQUID = 0.3;
const COBWEB_SHARE = { sideways: 0.25, vertical: 0.05 };
/** The share of its sideways speed that a mob on a ladder keeps each tick. */
const LADDER_GRIP = 0.5;
/** A mob this near the middle of three by three blocks is wholly above them. */
const PLAIN_FLOOR_REACH = 1.5 - PLAYER_SIZE.width / 2;
/** A slower speed counts as 0. */
const LEAST_SPEED = 0.003;

const unlessTiny = (speed: number): number => (Math.abs(speed) < LEAST_SPEED ? 0 : speed);

/**
 * Returns the box with which a mob of this height walks. It is as wide as a player, so a wide mob
 * can follow a player through a door. Mobs of similar heights get the same box, and share paths.
 */
export function walkingSize(height: number): BoxSize {
  return { width: PLAYER_SIZE.width, height: Math.ceil(height) - 0.05 };
}

/** Simulates how a mob walks, jumps, swims and falls. It knows nothing of the engine. */
export class MobMotion extends Collider {
  velocityX = 0;
  velocityY = 0;
  velocityZ = 0;
  /** The number of blocks fallen so far. The caller resets it after a landing. */
  fallDistance = 0;
  /** The direction in which the mob walks. Its length is 1, or 0 while the mob stands. */
  headingX = 0;
  headingZ = 0;
  /** How much higher the mob wants to be. It jumps, climbs or swims up while this is above 0. */
  rise = 0;
  /** Minecraft's attribute for the speed of movement, such as 0.23 for a zombie. */
  speed = 0;

  constructor(world: PhysicalWorld, height: number) {
    super(world, walkingSize(height), { stepHeight: STEP_HEIGHT });
  }

  /** Whether the mob stands on a block, and will stay there unless something changes. */
  get settled(): boolean {
    return this.onGround && this.velocityX === 0 && this.velocityY === 0 && this.velocityZ === 0;
  }

  setVelocity({ x, y, z }: Position): void {
    this.velocityX = x;
    this.velocityY = y;
    this.velocityZ = z;
  }

  /**
   * Does the work of `step` without looking at any block. The blocks around `middle` must be a level
   * floor of ordinary blocks. Returns false, and does nothing, if the mob could leave that floor.
   */
  stepOnPlainFloor(middle: Position): boolean {
    if (!this.onGround || this.velocityY !== 0 || this.y !== middle.y) return false;
    const push = this.speed * Math.min(1, this.speed);
    const dx = this.velocityX + this.headingX * push;
    const dz = this.velocityZ + this.headingZ * push;
    const reach = Math.max(
      Math.abs(this.x - middle.x) + Math.abs(dx),
      Math.abs(this.z - middle.z) + Math.abs(dz),
    );
    if (reach > PLAIN_FLOOR_REACH) return false;
    this.x += dx;
    this.z += dz;
    this.hitX = this.hitZ = false;
    this.velocityX = unlessTiny(dx * USUAL_FRICTION);
    this.velocityZ = unlessTiny(dz * USUAL_FRICTION);
    return true;
  }

  step(): void {
    if (this.isAmongOrdinaryBlocks()) return this.#walk(USUAL_SLIPPERINESS, 1);
    const { medium, climbable } = this.#blockAt(0);
    if (medium !== undefined || climbable) this.fallDistance = 0;
    if (medium === 'water' || medium === 'lava') return this.#swim(LIQUID_DRAG[medium]);
    if (medium === 'cobweb') return this.#wade();
    if (climbable) this.#climb();
    const { slipperiness, speedFactor, bouncy } = this.#blockAt(-0.5);
    this.#walk(slipperiness, speedFactor);
    if (bouncy) this.fallDistance = 0;
  }

  #blockAt(height: number): BlockPhysics {
    return this.terrain.at(Math.floor(this.x), Math.floor(this.y + height), Math.floor(this.z));
  }

  /** Unlike a player, a mob presses forward only as hard as it is fast, so its speed counts twice. */
  #accelerate(acceleration: number): void {
    const push = acceleration * Math.min(1, this.speed);
    this.velocityX += this.headingX * push;
    this.velocityZ += this.headingZ * push;
  }

  #walk(slipperiness: number, speedFactor: number): void {
    const { onGround, y } = this;
    const grip = USUAL_SLIPPERINESS / slipperiness;
    if (onGround && this.rise > STEP_HEIGHT && (this.hitX || this.hitZ))
      this.velocityY = JUMP_SPEED;
    this.#accelerate(onGround ? this.speed * grip * grip * grip : AIR_ACCELERATION);
    this.#advance(onGround ? AIR_FRICTION * slipperiness * speedFactor : AIR_FRICTION, GRAVITY);
    if (this.y < y) this.fallDistance += y - this.y;
  }

  /** The mob holds on, or its run-up would carry it past the ladder. */
  #climb(): void {
    this.velocityX *= LADDER_GRIP;
    this.velocityZ *= LADDER_GRIP;
    this.velocityY = this.rise > 0 ? LADDER_SPEED : -LADDER_SPEED;
  }

  #swim(drag: number): void {
    const isAtBank = (this.hitX || this.hitZ) && this.rise >= 0;
    if (isAtBank) this.velocityY = LEAP_FROM_LIQUID;
    else if (this.rise >= -1) this.velocityY = this.velocityY * drag + SWIM_UP_ACCELERATION;
    this.#accelerate(AIR_ACCELERATION);
    this.#advance(drag, LIQUID_GRAVITY);
  }

  #wade(): void {
    this.#accelerate(this.speed);
    const { sideways, vertical } = COBWEB_SHARE;
    this.move(this.velocityX * sideways, -GRAVITY * vertical, this.velocityZ * sideways);
    this.velocityX = this.velocityY = this.velocityZ = 0;
  }

  #advance(friction: number, gravity: number): void {
    // A mob that stands presses on the ground, so that it notices when the ground goes.
    const vertical = this.onGround && this.velocityY === 0 ? -gravity : this.velocityY;
    this.move(this.velocityX, vertical, this.velocityZ);
    this.velocityX = this.hitX ? 0 : unlessTiny(this.velocityX * friction);
    this.velocityZ = this.hitZ ? 0 : unlessTiny(this.velocityZ * friction);
    const kept = this.hitY ? 0 : vertical;
    this.velocityY = this.onGround ? 0 : (kept - gravity) * VERTICAL_DRAG;
  }
}
