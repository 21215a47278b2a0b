import type { Location } from '@arenakit/core';
import { distance } from '@arenakit/core/internal';
import type { Client } from '@arenakit/headless';
import { isOnFloor, Walker } from '@arenakit/headless/internal';

/**
 * Moves a test player by the game's physics. Without gravity, that happens only from a push until
 * the player comes to rest. So a test does not have to build a floor.
 */
export class TestBody {
  readonly #client: Client;
  #hasGravity = false;
  /** It exists only while the physics moves the player. */
  #walker: Walker | undefined;
  #lastPlace: Location | undefined;

  constructor(client: Client) {
    this.#client = client;
  }

  enableGravity(): void {
    this.#hasGravity = true;
    this.#start();
  }

  /** Call this after a push. A player who was put in mid-air stays there. */
  followPush(): void {
    const { player } = this.#client;
    if (this.#wasPlaced) this.#stop();
    if (!this.#walker && isOnFloor(player.world, player.location)) this.#start();
  }

  /** Whether the test or the plugin has put the player somewhere else, which ends a push. */
  get #wasPlaced(): boolean {
    const place = this.#lastPlace;
    return !this.#hasGravity && !!place && distance(place, this.#client.player.location) > 0;
  }

  #start(): void {
    const { player } = this.#client;
    this.#walker = new Walker(this.#client);
    this.#lastPlace = player.location;
    player.host.changes.on('tick', this.#tick);
  }

  #stop(): void {
    this.#walker = this.#lastPlace = undefined;
    this.#client.player.host.changes.off('tick', this.#tick);
  }

  readonly #tick = (): void => {
    const { player } = this.#client;
    const walker = this.#walker;
    if (!walker || !player.online || this.#wasPlaced) return this.#stop();
    if (player.dead) return;
    walker.step();
    // A listener may have teleported and pushed the player during the step.
    if (walker !== this.#walker) return;
    this.#lastPlace = walker.position;
    if (!this.#hasGravity && (walker.resting || player.frozen)) this.#stop();
  };
}
