import type { HostWorld } from './host-world.js';

/**
 * Makes worlds that are never saved, so that a crash leaves nothing of them. Someone who is saved while
 * in one must come back in a world that exists.
 */
export interface TemporaryWorlds {
  /**
   * Empty, or with the blocks that `source` has at this instant but not its dropped items. Later
   * changes to either must not reach the other. Throws if a world has this name.
   */
  create(name: string, source?: HostWorld): HostWorld;
  /** Whoever is still in it, alive or dead, is moved to the host's spawn. */
  remove(name: string): void;
}
