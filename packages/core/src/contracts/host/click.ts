import type { Block } from '../world/block.js';
import type { Position } from '../world/position.js';

export interface Click {
  readonly button: 'left' | 'right';
  readonly sneaking: boolean;
  /** Both absent for a click on the air. */
  readonly position?: Position;
  readonly block?: Block;
}
