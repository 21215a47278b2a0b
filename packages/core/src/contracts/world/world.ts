import type { Entity } from '../host/entity.js';
import type { Player } from '../host/player.js';
import type { Block, BlockInput } from './block.js';
import type { ItemInput } from './item.js';
import type { Position } from './position.js';

/** The first thing in the way of a ray. It has a `block`, a `player` or an `entity`. */
export interface RaycastHit {
  /** The point where the ray touches the thing. */
  readonly position: Position;
  /** The number of blocks from the start of the ray to that point. */
  readonly distance: number;
  readonly block?: Block;
  readonly blockPosition?: Position;
  readonly player?: Player;
  /** One of the round's entities, such as a mob or an arrow. */
  readonly entity?: Entity;
}

/**
 * Reads and changes the blocks of one world. A write has no physics, so nothing falls, flows or
 * spills.
 */
export interface World {
  readonly name: string;
  getBlock(position: Position): Block;
  setBlock(position: Position, block: BlockInput): void;
  /** Fills a box, including both corners. The corners can be in any order. */
  fill(from: Position, to: Position, block: BlockInput): void;
  dropItem(position: Position, item: ItemInput): void;
}

/** An arena's world, as `round.world` returns it. */
export interface ArenaWorld extends World {
  /**
   * Returns the first block, player or entity within `distance`, which is at most 1,000 blocks. The ray
   * passes through liquids, plants, spectators, outsiders, and any player in whom it starts. It
   * needs the `raycast` capability.
   *
   * @example
   * ```ts
   * const hit = round.world.raycast({ x: 0, y: 66, z: 0 }, { x: 1, y: 0, z: 0 }, 50);
   * hit?.player?.hurt(4);
   * ```
   */
  raycast(from: Position, direction: Position, distance: number): RaycastHit | undefined;
  /**
   * Returns whether a player of the round has placed this block, or lit this fire. Lava that has
   * hardened during the round counts too. A block of the map does not count, and neither does a block
   * that a plugin has set.
   *
   * @example
   * ```ts
   * mg.on('block:explode', (event) => {
   *   event.blocks = event.blocks.filter((at) => event.round.world.wasPlaced(at));
   * });
   * ```
   */
  wasPlaced(position: Position): boolean;
}
