import type { Position } from '@arenakit/core';
import type { Client } from '@arenakit/headless';
import { isReplaceable, Walker } from '@arenakit/headless/internal';

/** In blocks a tick, as in Minecraft. */
const JUMP = 0.42;
const STRIDE = 0.216;
const SNEAKING_STRIDE = 0.065;
const KNOCKBACK = { along: 0.4, up: 0.36 };
const CLIMB = 0.3;

export interface Steering {
  /** Each is -1, 0 or 1. */
  readonly x: number;
  readonly z: number;
  readonly jump: boolean;
  readonly sneak: boolean;
}

export type Column = Pick<Position, 'x' | 'z'>;

/** Turns held keys into a walker's steps, so that the page never says where a player is. */
export class Legs {
  readonly #client: Client;
  readonly #walker: Walker;
  #steering: Steering = { x: 0, z: 0, jump: false, sneak: false };
  /** A tap may be over before the next tick. */
  #tapped = false;

  constructor(client: Client) {
    this.#client = client;
    this.#walker = new Walker(client);
  }

  steer(steering: Steering): void {
    this.#steering = steering;
    this.#tapped ||= steering.jump;
    this.#client.sneak({ sneaking: steering.sneak });
  }

  /** Not in the air, where a walker would take the turn for a teleport and forget its fall. */
  face({ x, z }: Column): void {
    const { location } = this.#client.player;
    const yaw = Math.round((Math.atan2(location.x - x, z - location.z) * 180) / Math.PI);
    if (this.#walker.onGround && yaw !== location.yaw) this.#client.move({ ...location, yaw });
  }

  /** A Minecraft client does this by itself too. */
  reelFrom(attacker: Position): void {
    const { player } = this.#client;
    const heading = Math.atan2(player.location.x - attacker.x, player.location.z - attacker.z);
    const { along, up } = KNOCKBACK;
    player.push({ x: Math.sin(heading) * along, y: up, z: Math.cos(heading) * along });
  }

  step(): void {
    const { player } = this.#client;
    const { x, z, jump, sneak } = this.#steering;
    const jumps = jump || this.#tapped;
    this.#tapped = false;
    if (player.dead) return;
    const pace = (sneak ? SNEAKING_STRIDE : STRIDE) / (Math.hypot(x, z) || 1);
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
