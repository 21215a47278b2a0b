import type { Block } from '../world/block.js';
import type { Position } from '../world/position.js';
import type { Player } from './player.js';

/** A player's click on a block, on another player or on the air. */
export interface Click {
  readonly button: 'left' | 'right';
  readonly sneaking: boolean;
  /**
   * The position of the clicked block. For a click on the air, `position` and `block` are absent.
   */
  readonly position?: Position;
  readonly block?: Block;
  /** The player who was clicked with the right button. A left click on a player is an attack. */
  readonly target?: Player;
}
