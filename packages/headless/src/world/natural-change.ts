import type { BlockInput, ChangeCause, HostPlayer, Position } from '@arenakit/core';

/**
 * A change that the world makes by itself, such as a block that burns. The caller describes the
 * change, and the engine may refuse it.
 */
export interface NaturalChange {
  readonly cause: ChangeCause;
  readonly position: Position;
  /** The new block. Leave it out for a cause that changes no block, such as a mob spawning. */
  readonly block?: BlockInput;
  readonly source?: Position;
  readonly player?: HostPlayer;
}
