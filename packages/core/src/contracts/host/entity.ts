import type { Item } from '../world/item.js';
import type { Location, Position, Spot } from '../world/position.js';

/**
 * A thing in a world that is neither a block nor a player, such as an arrow or an item on the
 * ground. You can still read an entity after it is gone. A change then does nothing.
 */
export interface Entity {
  /** The entity's type with its namespace, such as `minecraft:arrow` or `minecraft:item`. */
  readonly type: string;
  readonly location: Location;
  /** This is false after the entity has been removed, picked up or used up. */
  readonly present: boolean;
  /** The stack that lies on the ground, or the item that was thrown or shot. */
  readonly item: Item | undefined;

  /** Returns false if the place is in another world, or beyond the edge of the entity's arena. */
  teleport(to: Spot): boolean;
  /** Sets the entity's velocity, in blocks per tick. */
  push(velocity: Position): void;
  remove(): void;
}
