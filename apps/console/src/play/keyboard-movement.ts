import type { Position } from '@arenakit/core';
import type { Client } from '@arenakit/headless';
import { Walker } from '@arenakit/headless/internal';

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
    this.#walker = new Walker(client, { autoJump: true });
  }

  steer(steering: Steering): void {
    this.#steering = steering;
    this.#jumpPressed ||= steering.jump;
    this.#client.sneak({ sneaking: steering.sneak });
  }

  /** Turns the player towards a column. */
  face({ x, z }: Column): void {
    const { location } = this.#client.player;
    const yaw = Math.round((Math.atan2(location.x - x, z - location.z) * 180) / Math.PI);
    if (yaw !== location.yaw) this.#client.move({ ...location, yaw });
  }

  step(): void {
    const { keys } = this.#walker;
    keys.x = this.#steering.x;
    keys.z = this.#steering.z;
    keys.jump = this.#steering.jump || this.#jumpPressed;
    this.#jumpPressed = false;
    if (!this.#client.player.dead) this.#walker.step();
  }
}
