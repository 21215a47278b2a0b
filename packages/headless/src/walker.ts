import type { Location, Position } from '@arenakit/core';
import type { Client } from './client.js';
import { isSolid } from './world/shapes.js';

/** In blocks and ticks, as in Minecraft. */
const WALKING_SPEED = 0.216;
const GRAVITY = 0.08;
const DRAG = 0.98;
const JUMP_SPEED = 0.42;
const AIR_FRICTION = 0.91;
const HALF_WIDTH = 0.3;

/**
 * Legs for a player with no client to move them. It walks straight at its goal, jumps up single
 * steps, and falls when there is nothing under its centre. Call `step` once a tick.
 */
export class Walker {
  /** Cleared on arrival, and by a teleport. Height is ignored. */
  goal: Position | undefined;
  readonly #client: Client;
  #lastSeen: Location;
  #rise = 0;
  #fallen = 0;
  /** What is left of a push, sideways. */
  #drift: { x: number; z: number } | undefined;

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
      this.#rise = player.velocity.y;
      this.#drift = player.velocity;
      player.velocity = undefined;
    }
    const ahead = this.#glide(from) ?? this.#walk(from);
    const y = player.belongings.flying ? from.y : this.#fall({ ...ahead, y: from.y });
    const moves = ahead !== from || y !== from.y;
    if (moves && !this.#client.move({ ...ahead, y })) this.#stopFalling();
    else this.#fallen += Math.max(0, from.y - y);
    this.#lastSeen = player.location;
    if (this.#fallen > 0 && this.onGround) {
      this.#client.land(this.#fallen);
      this.#stopFalling();
    }
  }

  /** A push carries them until they land or meet a wall. */
  #glide(from: Location): Location | undefined {
    const drift = this.#drift;
    if (!drift) return undefined;
    const to = { ...from, x: from.x + drift.x, z: from.z + drift.z };
    const blocked = this.#isSolid(to.x, to.y, to.z);
    const grounded = this.onGround && this.#rise <= 0;
    const slowed = { x: drift.x * AIR_FRICTION, z: drift.z * AIR_FRICTION };
    this.#drift = blocked || grounded ? undefined : slowed;
    return blocked ? from : to;
  }

  #walk(from: Location): Location {
    if (!this.goal) return from;
    const dx = this.goal.x - from.x;
    const dz = this.goal.z - from.z;
    const distance = Math.sqrt(dx * dx + dz * dz);
    if (distance < 0.01) {
      this.goal = undefined;
      return from;
    }
    const along = (length: number): [number, number] => [
      from.x + (dx / distance) * length,
      from.z + (dz / distance) * length,
    ];
    const stride = Math.min(WALKING_SPEED, distance);
    const [frontX, frontZ] = along(stride + HALF_WIDTH);
    const blockedAt = (height: number): boolean => this.#isSolid(frontX, from.y + height, frontZ);
    if (blockedAt(0) || blockedAt(1)) {
      if (this.onGround && !blockedAt(1) && !blockedAt(2)) this.#rise = JUMP_SPEED;
      return from;
    }
    const [x, z] = along(stride);
    return { ...from, x, z, yaw: Math.round((Math.atan2(-dx, dz) * 180) / Math.PI) };
  }

  /** The height after this tick, which stops at the first floor on the way down. */
  #fall({ x, y, z }: Position): number {
    const target = y + (this.#rise > 0 ? this.#rise : Math.min(this.#rise, -GRAVITY));
    this.#rise = (this.#rise - GRAVITY) * DRAG;
    for (let floor = Math.floor(y); floor >= target; floor--) {
      if (!this.#isSolid(x, floor - 1, z)) continue;
      this.#rise = 0;
      return floor;
    }
    return target;
  }

  #stopFalling(): void {
    this.#drift = undefined;
    this.#rise = 0;
    this.#fallen = 0;
  }

  #isSolid(x: number, y: number, z: number): boolean {
    return isSolid(this.#client.player.world.getBlock({ x, y, z }));
  }
}
