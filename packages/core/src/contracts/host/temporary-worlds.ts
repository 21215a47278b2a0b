import type { HostWorld } from './host-world.js';

/**
 * Makes worlds that are never saved, so nothing of them is left after a crash. If a player is saved
 * while in such a world, they must come back in a world that exists.
 */
export interface TemporaryWorlds {
  /**
   * Creates an empty world, or a copy of the blocks that `source` has now. Dropped items are not
   * copied. Later changes to one world must not affect the other. Throws if a world already has
   * this name.
   */
  create(name: string, source?: HostWorld): HostWorld;
  /** Removes a world. Players who are still in it, alive or dead, are moved to the host's spawn. */
  remove(name: string): void;
}
