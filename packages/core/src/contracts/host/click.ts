import type { Block } from '../world/block.js';
import type { Position } from '../world/position.js';

/** A player's click on a block or on the air. */
export interface Click {
  readonly button: 'left' | 'right';
  readonly sneaking: boolean;
  /**
   * The position of the clicked block. For a click on the air, `position` and `block` are absent.
   */
  readonly position?: Position;
  readonly block?: Block;
}
