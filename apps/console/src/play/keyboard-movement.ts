import type { Position } from '@arenakit/core';
import type { Client } from '@arenakit/headless';
import { isReplaceable, Walker } from '@arenakit/headless/internal';

/** These speeds are in blocks a tick, as in Minecraft. */
const JUMP = 0.42;
const WALK_SPEED = 0.216;
const SNEAK_SPEED = 0.065;
const CLIMB = 0.3;

export interface Steering {
  /** The direction along each axis: -1, 0 or 1. */
  readonly x: number;
  readonly z: number;
  readonly jump: boolean;
  readonly sneak: boolean;
}

export type Column = Pick<Position, 'x' | 'z'>;

/** Moves a player according to the keys that are held, so the page never sets a position itself. */
export class KeyboardMovement {
  readonly #client: Client;
  readonly #walker: Walker;
  #steering: Steering = { x: 0, z: 0, jump: false, sneak: false };
  /** Remembers a press of the jump key, which may be released before the next tick. */
  #jumpPressed = false;

  constructor(client: Client) {
    this.#client = client;
    this.#walker = new Walker(client);
  }

  steer(steering: Steering): void {
    this.#steering = steering;
    this.#jumpPressed ||= steering.jump;
    this.#client.sneak({ sneaking: steering.sneak });
  }

  /**
   * Turns the player towards a column. It does nothing in the air, because the walker would treat
   * the turn as a teleport and forget the fall.
   */
  face({ x, z }: Column): void {
    const { location } = this.#client.player;
    const yaw = Math.round((Math.atan2(location.x - x, z - location.z) * 180) / Math.PI);
    if (this.#walker.onGround && yaw !== location.yaw) this.#client.move({ ...location, yaw });
  }

  step(): void {
    const { player } = this.#client;
    const { x, z, jump, sneak } = this.#steering;
    const jumps = jump || this.#jumpPressed;
    this.#jumpPressed = false;
    if (player.dead) return;
    const pace = (sneak ? SNEAK_SPEED : WALK_SPEED) / (Math.hypot(x, z) || 1);
    const stride = { x: x * pace, z: z * pace };
    const from = player.location;
    if (jumps && !player.velocity && this.#walker.onGround && this.#isFree(2)) {
      player.push({ ...stride, y: JUMP });
    }
    const goal = { x: from.x + stride.x, y: from.y, z: from.z + stride.z };
    this.#walker.goal = x === 0 && z === 0 ? undefined : goal;
    const hovers = player.belongings.flying && jumps !== sneak && x === 0 && z === 0;
    if (hovers) this.#climb(jumps ? CLIMB : -CLIMB);
    else this.#walker.step();
  }

  #climb(by: number): void {
    const { location, gameMode } = this.#client.player;
    const clear = gameMode === 'spectator' || this.#isFree(by > 0 ? 1.8 + by : by);
    if (clear) this.#client.move({ ...location, y: location.y + by });
  }

  #isFree(above: number): boolean {
    const { world, location } = this.#client.player;
    return isReplaceable(world.getBlock({ ...location, y: location.y + above }));
  }
}
