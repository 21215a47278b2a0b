import { setTimeout } from 'node:timers/promises';
import type { LightClient } from './client.js';
import { PATCH } from './field.js';

export const STEPS_PER_SECOND = 20;
const RADIUS = 2;
/** The angle of one step, in radians. It gives Minecraft's walking speed of 4.3 blocks a second. */
const TURN_PER_STEP = 4.3 / STEPS_PER_SECOND / RADIUS;
const STEPS_PER_DIG = 30;

/** Makes each client walk in a circle on its own patch. */
export class Walk {
  readonly #clients: readonly LightClient[];
  readonly #playing: boolean;
  #turns = 0;

  /** If `playing` is true, the clients also look where they go, and dig up their patch. */
  constructor(clients: readonly LightClient[], { playing }: { playing: boolean }) {
    this.#clients = clients;
    this.#playing = playing;
  }

  /** The clients' steps are spread evenly over each tick. Resolves to the number of blocks dug. */
  async continueFor(seconds: number): Promise<number> {
    const perSecond = this.#clients.length * STEPS_PER_SECOND;
    const start = performance.now();
    let dug = 0;
    for (let turn = 0; turn < seconds * perSecond; turn++) {
      const early = start + (turn * 1000) / perSecond - performance.now();
      if (early > 0) await setTimeout(early);
      if (this.#takeTurn()) dug++;
    }
    return dug;
  }

  /** Returns whether the client dug. */
  #takeTurn(): boolean {
    const index = this.#turns % this.#clients.length;
    const step = Math.floor(this.#turns++ / this.#clients.length);
    const client = this.#clients[index];
    if (!client) return false;
    const { x, y, z } = client.home;
    const angle = index + step * TURN_PER_STEP;
    const to = { x: x + RADIUS * Math.cos(angle), y, z: z + RADIUS * Math.sin(angle) };
    client.step(to, this.#playing ? (angle * 180) / Math.PI : undefined);
    if (!this.#playing || (step + index) % STEPS_PER_DIG !== 0) return false;
    const block = Math.floor(step / STEPS_PER_DIG);
    const east = block % PATCH;
    const south = Math.floor(block / PATCH);
    client.dig({ x: x - RADIUS + east, y: y - 1, z: z - RADIUS + south });
    return true;
  }
}
