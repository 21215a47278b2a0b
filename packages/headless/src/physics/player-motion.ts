import { AIR, type Position } from '@arenakit/core';
import { physicsOf, type BlockPhysics } from './block-physics.js';
import { PLAYER_SIZE } from './box.js';
import { Collider } from './collider.js';
import { NO_EFFECTS, type MovementEffects } from './movement-effects.js';
import { Surroundings } from './surroundings.js';
import type { PhysicalWorld } from './terrain.js';

/** The keys that a player holds during one tick. */
export interface Controls {
  /** How hard the player walks along each axis of the world, from -1 to 1. */
  x: number;
  z: number;
  jump: boolean;
  sneak: boolean;
  sprint: boolean;
}

// These are Minecraft's numbers, in blocks and ticks.
export const GRAVITY = 0.08;
export const VERTICAL_DRAG = 0.98;
export const STEP_HEIGHT = 0.6;
/** A held key counts this much. Two keys together count as 1. */
export const KEY_STRENGTH = 0.98;
const AIR_FRICTION = 0.91;
const AIR_ACCELERATION = 0.02;
const WALK_ACCELERATION = 0.1;
const SPRINT_FACTOR = 1.3;
const SNEAK_FACTOR = 0.3;
const JUMP_SPEED = 0.42;
const SPRINT_JUMP_BOOST = 0.2;
const JUMP_DELAY_TICKS = 10;
const SLOW_FALLING_GRAVITY = 0.01;
const LADDER_SPEED_LIMIT = 0.15;
const CLIMB_SPEED = 0.2;
const SWIM_UP_ACCELERATION = 0.04;
const CURRENT_ACCELERATION = 0.014;
const LEAP_FROM_LIQUID = 0.3;
const FLY_ACCELERATION = 0.05;
const FLY_UP_ACCELERATION = 0.15;
const FLY_VERTICAL_DRAG = 0.6;
/** A slower speed counts as 0. */
const LEAST_SPEED = 0.003;

const clamp = (value: number, most: number): number => Math.max(-most, Math.min(most, value));
/** Shortens the step of a sneaking player who is about to leave an edge. */
const shorten = (distance: number): number => distance - clamp(distance, 0.05);

/** Simulates a player's movement as a Minecraft client does. It knows nothing of the engine. */
export class PlayerMotion extends Collider {
  velocityX = 0;
  velocityY = 0;
  velocityZ = 0;
  /** The number of blocks fallen so far. The caller resets it after a landing. */
  fallDistance = 0;
  effects: MovementEffects = NO_EFFECTS;
  /** A player who flies `through` blocks is a spectator. */
  flight: 'none' | 'free' | 'through' = 'none';
  /** The speed that walking adds in this tick, and the share of the speed that then remains. */
  acceleration = 0;
  friction = 0;
  readonly #surroundings = new Surroundings();
  readonly #air = physicsOf(AIR.state);
  /** While this is true, the blocks around the player need not be read one by one. */
  #isPlain = false;
  /** The world's revision for which `#isPlain` holds, or -1 if the player has moved since. */
  #plainRevision = -1;
  #jumpDelay = 0;

  constructor(world: PhysicalWorld) {
    super(world, PLAYER_SIZE, { stepHeight: STEP_HEIGHT });
  }

  get inLiquid(): boolean {
    return this.#surroundings.water || this.#surroundings.lava;
  }

  get onLadder(): boolean {
    return this.#blockBelow(0).climbable;
  }

  /** Whether the player will stay where they are, until a key is pressed or something changes. */
  get atRest(): boolean {
    if (this.velocityX !== 0 || this.velocityZ !== 0) return false;
    if (this.flight !== 'none') return this.velocityY === 0;
    const isSettled =
      this.onGround &&
      this.effects.levitation === 0 &&
      this.velocityY <= 0 &&
      this.velocityY > -GRAVITY;
    return isSettled && this.#surroundings.flowX === 0 && this.#surroundings.flowZ === 0;
  }

  /** Puts the player somewhere else, with no speed. */
  reset(position: Position): void {
    this.placeAt(position);
    this.#plainRevision = -1;
    this.onGround = this.isSupportedAt(position);
    this.velocityX = this.velocityZ = this.fallDistance = this.#jumpDelay = 0;
    this.velocityY = this.onGround ? -GRAVITY * VERTICAL_DRAG : 0;
    this.hitX = this.hitZ = false;
  }

  /** Runs one tick. */
  step(controls: Readonly<Controls>): void {
    this.beginStep(controls.sprint);
    this.finishStep(controls);
  }

  /**
   * Runs the first half of a tick. It sets `acceleration` and `friction`, so that a bot can work
   * out how hard to walk.
   */
  beginStep(sprint: boolean): void {
    const around = this.#surroundings;
    if (this.#plainRevision !== this.terrain.world.revision)
      this.#isPlain = this.isAmongOrdinaryBlocks();
    if (this.#isPlain) around.clear();
    else around.scan(this.terrain, this.x, this.y, this.z);
    if (around.water && this.flight === 'none') this.#driftWithCurrent();
    if (Math.abs(this.velocityX) < LEAST_SPEED) this.velocityX = 0;
    if (Math.abs(this.velocityY) < LEAST_SPEED) this.velocityY = 0;
    if (Math.abs(this.velocityZ) < LEAST_SPEED) this.velocityZ = 0;

    const pace = sprint && this.effects.maySprint ? SPRINT_FACTOR : 1;
    const walking = WALK_ACCELERATION * this.effects.speed * pace;
    this.friction = AIR_FRICTION;
    if (this.flight !== 'none') {
      this.acceleration = FLY_ACCELERATION * (sprint ? 2 : 1);
    } else if (around.water) {
      const stride = this.effects.depthStrider / (this.onGround ? 3 : 6);
      this.friction = this.effects.dolphinsGrace ? 0.96 : 0.8 + (0.546 - 0.8) * stride;
      this.acceleration = AIR_ACCELERATION + (walking - AIR_ACCELERATION) * stride;
    } else if (around.lava) {
      this.friction = 0.5;
      this.acceleration = AIR_ACCELERATION;
    } else if (this.onGround) {
      const { slipperiness } = this.#blockBelow(0.500001);
      this.friction *= slipperiness;
      this.acceleration = (walking * 0.216) / (slipperiness * slipperiness * slipperiness);
    } else {
      this.acceleration = AIR_ACCELERATION * pace;
    }
  }

  finishStep(controls: Readonly<Controls>): void {
    const length = Math.sqrt(controls.x * controls.x + controls.z * controls.z);
    const flies = this.flight !== 'none';
    if (!controls.jump) this.#jumpDelay = 0;
    else if (!flies) this.#jump(controls, length);
    const strength = KEY_STRENGTH * (controls.sneak && !flies ? SNEAK_FACTOR : 1);
    const push = (this.acceleration * strength) / Math.max(1, length * strength);
    this.velocityX += controls.x * push;
    this.velocityZ += controls.z * push;
    if (flies) this.#fly(controls);
    else if (this.inLiquid) this.#swim(controls);
    else this.#walk(controls);
  }

  get #gravity(): number {
    return this.effects.slowFalling && this.velocityY <= 0 ? SLOW_FALLING_GRAVITY : GRAVITY;
  }

  #driftWithCurrent(): void {
    const { flowX, flowZ } = this.#surroundings;
    const length = Math.sqrt(flowX * flowX + flowZ * flowZ);
    if (length === 0) return;
    this.velocityX += (flowX / length) * CURRENT_ACCELERATION;
    this.velocityZ += (flowZ / length) * CURRENT_ACCELERATION;
  }

  #jump({ x, z, sprint }: Readonly<Controls>, length: number): void {
    if (this.#jumpDelay > 0) this.#jumpDelay--;
    if (this.inLiquid) {
      this.velocityY += SWIM_UP_ACCELERATION;
    } else if (this.onGround && this.#jumpDelay === 0) {
      this.#jumpDelay = JUMP_DELAY_TICKS;
      this.velocityY =
        JUMP_SPEED * this.#blockBelow(0.500001).jumpFactor + 0.1 * this.effects.jumpBoost;
      if (!sprint || !this.effects.maySprint || length === 0) return;
      this.velocityX += (x / length) * SPRINT_JUMP_BOOST;
      this.velocityZ += (z / length) * SPRINT_JUMP_BOOST;
    }
  }

  #walk({ jump, sneak }: Readonly<Controls>): void {
    const gravity = this.#gravity;
    const { levitation, slowFalling } = this.effects;
    if (levitation > 0 || slowFalling) this.fallDistance = 0;
    if (this.onLadder) {
      this.fallDistance = 0;
      this.velocityX = clamp(this.velocityX, LADDER_SPEED_LIMIT);
      this.velocityZ = clamp(this.velocityZ, LADDER_SPEED_LIMIT);
      this.velocityY = Math.max(this.velocityY, sneak ? 0 : -LADDER_SPEED_LIMIT);
    }
    this.#travel(sneak);
    if ((this.hitX || this.hitZ || jump) && this.onLadder) this.velocityY = CLIMB_SPEED;
    this.velocityY += levitation > 0 ? (0.05 * levitation - this.velocityY) * 0.2 : -gravity;
    this.velocityY *= VERTICAL_DRAG;
  }

  #swim({ sneak }: Readonly<Controls>): void {
    const { water } = this.#surroundings;
    const gravity = this.#gravity / (water ? 16 : 4);
    const startY = this.y;
    this.#travel(sneak);
    this.fallDistance = water ? 0 : this.fallDistance / 2;
    this.velocityY = this.velocityY * (water ? 0.8 : 0.5) - gravity;
    if ((this.hitX || this.hitZ) && this.#canLeaveLiquid(startY + this.velocityY + STEP_HEIGHT))
      this.velocityY = LEAP_FROM_LIQUID;
  }

  #canLeaveLiquid(y: number): boolean {
    const x = this.x + this.velocityX;
    const z = this.z + this.velocityZ;
    const { medium } = this.terrain.at(Math.floor(x), Math.floor(y), Math.floor(z));
    return medium === undefined && !this.overlapsAt(x, y, z);
  }

  #fly({ jump, sneak }: Readonly<Controls>): void {
    this.velocityY += (Number(jump) - Number(sneak)) * FLY_UP_ACCELERATION;
    this.#plainRevision = -1;
    if (this.flight === 'through') {
      this.x += this.velocityX;
      this.y += this.velocityY;
      this.z += this.velocityZ;
      this.onGround = this.hitX = this.hitY = this.hitZ = false;
    } else {
      this.move(this.velocityX, this.velocityY, this.velocityZ);
    }
    this.velocityX *= this.hitX ? 0 : this.friction;
    this.velocityY *= this.hitY ? 0 : FLY_VERTICAL_DRAG;
    this.velocityZ *= this.hitZ ? 0 : this.friction;
    this.fallDistance = 0;
  }

  /** Moves by the velocity, and then slows the player down. */
  #travel(sneak: boolean): void {
    const startY = this.y;
    const { cobweb } = this.#surroundings;
    const grip = cobweb ? (this.effects.weaving ? 0.5 : 0.25) : 1;
    let dx = this.velocityX * grip;
    let dz = this.velocityZ * grip;
    const dy = this.velocityY * (cobweb ? (this.effects.weaving ? 0.25 : 0.05) : 1);
    if (sneak && this.onGround && dy <= 0) {
      while (dx !== 0 && this.#leavesEdge(dx, 0)) dx = shorten(dx);
      while (dz !== 0 && this.#leavesEdge(0, dz)) dz = shorten(dz);
      while (dx !== 0 && dz !== 0 && this.#leavesEdge(dx, dz)) {
        dx = shorten(dx);
        dz = shorten(dz);
      }
    }
    this.move(dx, dy, dz);
    this.#isPlain = this.movedAmongOrdinaryBlocks;
    this.#plainRevision = this.terrain.world.revision;
    if (this.y < startY) this.fallDistance += startY - this.y;
    if (cobweb) this.velocityX = this.velocityY = this.velocityZ = this.fallDistance = 0;

    const floor = this.#blockBelow(0.2);
    let remaining = this.friction * floor.speedFactor;
    if (this.onGround && floor.bouncy && !sneak) {
      this.velocityY = -this.velocityY;
      this.fallDistance = 0;
      if (this.velocityY < 0.1) remaining *= 0.4 + this.velocityY * 0.2;
    } else if (this.hitY) {
      this.velocityY = 0;
    }
    this.velocityX = this.hitX ? 0 : this.velocityX * remaining;
    this.velocityZ = this.hitZ ? 0 : this.velocityZ * remaining;
  }

  #leavesEdge(dx: number, dz: number): boolean {
    return !this.overlapsAt(this.x + dx, this.y - STEP_HEIGHT, this.z + dz);
  }

  /** Returns air in place of any ordinary block, because they all have the same effect. */
  #blockBelow(depth: number): BlockPhysics {
    if (this.#isPlain) return this.#air;
    return this.terrain.at(Math.floor(this.x), Math.floor(this.y - depth), Math.floor(this.z));
  }
}
