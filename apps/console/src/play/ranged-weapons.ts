import type { Client } from '@arenakit/headless';
import { aimArrow, eyesOf, isDrawn } from '@arenakit/headless/internal';
import type { Column } from './keyboard-movement.js';

/** A player of Minecraft needs this long to draw a bow fully. */
const TICKS_BETWEEN_SHOTS = 20;
const CHEST_HEIGHT = 1.1;

/** Shoots and throws for a browser player. The page sends one click, so a bow needs no drawing. */
export class RangedWeapons {
  readonly #client: Client;
  #nextShotAt = 0;

  constructor(client: Client) {
    this.#client = client;
  }

  /**
   * Aims an arrow at a player who would stand in that column, at the shooter's own level. Any other
   * item is thrown straight ahead. Returns false if the held item is not used in this way.
   */
  use(aim: Column): boolean {
    const client = this.#client;
    const { player } = client;
    const { heldItem, location, host, world } = player;
    if (!heldItem) return false;
    if (!isDrawn(heldItem)) return client.throwItem();
    if (host.ticks < this.#nextShotAt) return true;
    this.#nextShotAt = host.ticks + TICKS_BETWEEN_SHOTS;
    const target = { x: aim.x, y: location.y + CHEST_HEIGHT, z: aim.z };
    client.move({ ...location, pitch: 0, ...aimArrow(world, eyesOf(player), target, 1) });
    if (!client.throwItem()) client.shoot();
    // The page cannot change the pitch, so it must not stay tilted.
    client.move({ ...player.location, pitch: 0 });
    return true;
  }
}
