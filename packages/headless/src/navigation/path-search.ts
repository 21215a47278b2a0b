import type { Position } from '@arenakit/core';
import { distance } from '@arenakit/core/internal';
import TinyQueue from 'tinyqueue';
import type { Abilities, MoveFinder, SearchGoal, Waypoint } from './moves.js';

/** The limits count blocks and not time, so that every machine finds the same path. */
export const BLOCKS_PER_TICK = 150;
export const BLOCKS_PER_SEARCH = 3000;
/** Above 1, the search looks at fewer blocks, and may find a slightly longer path. */
const GREED = 1.5;

interface SearchNode {
  readonly waypoint: Waypoint;
  readonly previous: SearchNode | undefined;
  readonly cost: number;
  readonly remaining: number;
  /** The search takes the node with the lowest priority next. */
  readonly priority: number;
  readonly blocksPlaced: number;
}

/**
 * Returns a small integer, because a set finds those fastest. Places share a key only if they are
 * 512 blocks apart sideways, or 128 vertically. Every floor is a whole number of 32nds high.
 */
const keyOf = ({ x, y, z }: Position): number =>
  ((Math.floor(x) & 511) << 21) | ((Math.floor(z) & 511) << 12) | (Math.round(y * 32) & 4095);

/** An A* search for a path. It is spread over several ticks. */
export class PathSearch {
  /** Whether the search has reached its goal. */
  found = false;
  readonly #moves: MoveFinder;
  readonly #goal: SearchGoal;
  readonly #abilities: Abilities;
  readonly #open = new TinyQueue<SearchNode>([], (a, b) => a.priority - b.priority);
  readonly #visited = new Set<number>();
  #nearest: SearchNode;

  /** `start` and `goal` are in the middle of their blocks. */
  constructor(moves: MoveFinder, start: Position, goal: SearchGoal, abilities: Abilities) {
    this.#moves = moves;
    this.#goal = goal;
    this.#abilities = abilities;
    this.#nearest = {
      waypoint: { ...start, kind: 'walk', cost: 0 },
      previous: undefined,
      cost: 0,
      remaining: distance(start, goal),
      priority: 0,
      blocksPlaced: 0,
    };
    this.#open.push(this.#nearest);
  }

  /**
   * Does one tick's work. Returns the path, with its start, once the search is over. If the goal
   * was not found, the path ends as near to it as possible.
   */
  advance(): Waypoint[] | undefined {
    const limit = this.#visited.size + BLOCKS_PER_TICK;
    while (this.#visited.size < limit) {
      const node = this.#open.pop();
      if (!node || this.#visited.size >= BLOCKS_PER_SEARCH) return this.#path();
      const key = keyOf(node.waypoint);
      if (this.#visited.has(key)) continue;
      this.#visited.add(key);
      if (node.remaining < this.#nearest.remaining) this.#nearest = node;
      this.found = node.remaining < this.#goal.radius;
      if (this.found) return this.#path();
      this.#expand(node);
    }
    return undefined;
  }

  #expand(node: SearchNode): void {
    const { widestGap, blocks } = this.#abilities;
    const abilities = { widestGap, blocks: blocks - node.blocksPlaced, climbTo: this.#goal.y };
    for (const waypoint of this.#moves.movesFrom(node.waypoint, abilities)) {
      if (this.#visited.has(keyOf(waypoint))) continue;
      const cost = node.cost + waypoint.cost;
      const remaining = distance(waypoint, this.#goal);
      this.#open.push({
        waypoint,
        previous: node,
        cost,
        remaining,
        priority: cost + GREED * remaining,
        blocksPlaced: node.blocksPlaced + (waypoint.kind === 'build' ? 1 : 0),
      });
    }
  }

  #path(): Waypoint[] {
    const path: Waypoint[] = [];
    for (let node: SearchNode | undefined = this.#nearest; node; node = node.previous)
      path.push(node.waypoint);
    return path.reverse();
  }
}
