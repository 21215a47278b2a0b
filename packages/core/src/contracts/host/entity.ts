import { InvalidArgumentError, show } from '@arenakit/base';
import type { Item } from '../world/item.js';
import { assertPosition, type Location, type Position, type Spot } from '../world/position.js';
import type { EntityLabel } from './entity-label.js';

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
  /** A mob's health. It is undefined for every other entity. */
  readonly health: number | undefined;

  /** Returns false if the place is in another world, or beyond the edge of the entity's arena. */
  teleport(to: Spot): boolean;
  /** Sets the entity's velocity, in blocks per tick. The limit is 100 along each axis. */
  push(velocity: Position): void;
  /**
   * Sets the text above the entity, or the words of a floating text. Undefined removes it. Pass the
   * same function again when it would return something new.
   */
  setName(name: EntityLabel | undefined): void;
  remove(): void;
}

/** In blocks per tick. A host checks every block on the way, so the speed needs a limit. */
export const FASTEST_ENTITY = 100;

export function assertVelocity(velocity: Position): void {
  assertPosition(velocity, 'A velocity');
  const { x, y, z } = velocity;
  if (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= FASTEST_ENTITY) return;
  throw new InvalidArgumentError(
    `An entity moves up to ${FASTEST_ENTITY} blocks per tick, so ${show(velocity)} is too fast.`,
  );
}

/** A round can have this many entities at one time. */
export const MOST_ENTITIES = 30_000;
