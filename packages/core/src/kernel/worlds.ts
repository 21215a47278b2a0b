import { show } from '@arenakit/base';
import { InvalidLocationError } from '../contracts/errors.js';
import type { HostWorld } from '../contracts/host/host-world.js';
import type { Host } from '../contracts/host/host.js';

/** Finds the host's worlds, and knows which of them are temporary. */
export class Worlds {
  /** The names of the temporary worlds that exist. Nothing about these worlds is stored. */
  readonly temporary = new Set<string>();
  readonly #host: Pick<Host, 'getWorld'>;

  constructor(host: Pick<Host, 'getWorld'>) {
    this.#host = host;
  }

  /** Throws an `InvalidLocationError` if the world does not exist. */
  require(name: string): HostWorld {
    const world = this.#host.getWorld(name);
    if (world) return world;
    throw new InvalidLocationError(`World ${show(name)} does not exist on this server.`);
  }
}
