import type { Location, Position, Spot } from '@arenakit/core';
import type { Client } from './client.js';
import { isSolid } from './world/shapes.js';

/** These values are in blocks and ticks, as in Minecraft. */
const WALKING_SPEED = 0.216;
const GRAVITY = 0.08;
const DRAG = 0.98;
const JUMP_SPEED = 0.42;
const AIR_FRICTION = 0.91;
const HALF_WIDTH = 0.3;

/**
 * Moves a player who has no game client, such as a bot. The player walks straight towards the goal,
 * jumps up single steps, and falls when there is no block under their centre. Call `step` once a
 * tick.
 */
export class Walker {
  /** The place to walk to. Its height is ignored. Arriving or being teleported clears it. */
  goal: Position | undefined;
  readonly #client: Client;
  #lastSeen: Location;
  #verticalSpeed = 0;
  #fallDistance = 0;
  /** The sideways speed that remains from a push. */
  #sidewaysSpeed: { x: number; z: number } | undefined;

  constructor(client: Client) {
    this.#client = client;
    this.#lastSeen = client.player.location;
  }

  get onGround(): boolean {
    const { x, y, z } = this.#client.player.location;
    return Number.isInteger(y) && this.#isSolid(x, y - 1, z);
  }

  step(): void {
    const { player } = this.#client;
    const from = player.location;
    if (from !== this.#lastSeen) {
      this.goal = undefined;
      this.#stopFalling();
    }
    if (player.velocity) {
      this.#verticalSpeed = player.velocity.y;
      this.#sidewaysSpeed = player.velocity;
      player.velocity = undefined;
    }
    const ahead = this.#followPush(from) ?? this.#walk(from);
    const { x, z, yaw } = ahead;
    const y = player.belongings.flying ? from.y : this.#fall(x, from.y, z);
    const moves = ahead !== from || y !== from.y;
    if (moves && !this.#client.move({ x, y, z, yaw })) this.#stopFalling();
    else this.#fallDistance += Math.max(0, from.y - y);
    this.#lastSeen = player.location;
    if (this.#fallDistance > 0 && this.onGround) {
      this.#client.land(this.#fallDistance);
      this.#stopFalling();
    }
  }

  /** A push carries the player until they land or hit a wall. */
  #followPush(from: Location): Location | undefined {
    const drift = this.#sidewaysSpeed;
    if (!drift) return undefined;
    const to = { ...from, x: from.x + drift.x, z: from.z + drift.z };
    const blocked = this.#isSolid(to.x, to.y, to.z);
    const grounded = this.onGround && this.#verticalSpeed <= 0;
    const slowed = { x: drift.x * AIR_FRICTION, z: drift.z * AIR_FRICTION };
    this.#sidewaysSpeed = blocked || grounded ? undefined : slowed;
    return blocked ? from : to;
  }

  #walk(from: Location): Spot {
    if (!this.goal) return from;
    const dx = this.goal.x - from.x;
    const dz = this.goal.z - from.z;
    const distance = Math.sqrt(dx * dx + dz * dz);
    if (distance < 0.01) {
      this.goal = undefined;
      return from;
    }
    const east = dx / distance;
    const south = dz / distance;
    const stride = Math.min(WALKING_SPEED, distance);
    const reach = stride + HALF_WIDTH;
    const blockedAt = (height: number): boolean =>
      this.#isSolid(from.x + east * reach, from.y + height, from.z + south * reach);
    if (blockedAt(0) || blockedAt(1)) {
      if (this.onGround && !blockedAt(1) && !blockedAt(2)) this.#verticalSpeed = JUMP_SPEED;
      return from;
    }
    const yaw = Math.round((Math.atan2(-dx, dz) * 180) / Math.PI);
    return { x: from.x + east * stride, y: from.y, z: from.z + south * stride, yaw };
  }

  /** Returns the height after this tick. A fall stops at the first floor on the way down. */
  #fall(x: number, y: number, z: number): number {
    const target =
      y + (this.#verticalSpeed > 0 ? this.#verticalSpeed : Math.min(this.#verticalSpeed, -GRAVITY));
    this.#verticalSpeed = (this.#verticalSpeed - GRAVITY) * DRAG;
    for (let floor = Math.floor(y); floor >= target; floor--) {
      if (!this.#isSolid(x, floor - 1, z)) continue;
      this.#verticalSpeed = 0;
      return floor;
    }
    return target;
  }

  #stopFalling(): void {
    this.#sidewaysSpeed = undefined;
    this.#verticalSpeed = 0;
    this.#fallDistance = 0;
  }

  #isSolid(x: number, y: number, z: number): boolean {
    return isSolid(this.#client.player.world.getBlock({ x, y, z }));
  }
}
