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
  readonly blocksPlaced: number;
}

const keyOf = ({ x, y, z }: Position): string => `${x},${y},${z}`;
const priorityOf = ({ cost, remaining }: SearchNode): number => cost + GREED * remaining;

/** An A* search for a path. It is spread over several ticks. */
export class PathSearch {
  /** Whether the search has reached its goal. */
  found = false;
  readonly #moves: MoveFinder;
  readonly #goal: SearchGoal;
  readonly #abilities: Abilities;
  readonly #open = new TinyQueue<SearchNode>([], (a, b) => priorityOf(a) - priorityOf(b));
  readonly #visited = new Set<string>();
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
    const abilities = { widestGap, blocks: blocks - node.blocksPlaced };
    for (const waypoint of this.#moves.movesFrom(node.waypoint, abilities)) {
      this.#open.push({
        waypoint,
        previous: node,
        cost: node.cost + waypoint.cost,
        remaining: distance(waypoint, this.#goal),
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
