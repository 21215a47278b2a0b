import type { DroppedItems } from '../items/dropped-items.js';
import type { ItemConverter } from '../items/item-converter.js';
import type { OnlinePlayers } from '../player/online-players.js';
import type { BedrockRuntime } from '../runtime.js';
import type { BlockConverter } from '../world/block-converter.js';

/** The parts of the host that the event listeners need. */
export interface EventContext {
  readonly runtime: BedrockRuntime;
  readonly players: OnlinePlayers;
  readonly blockConverter: BlockConverter;
  readonly itemConverter: ItemConverter;
  readonly drops: DroppedItems;
}
