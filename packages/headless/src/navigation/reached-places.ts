import type { WalkNode } from './walk-graph.js';

/**
 * Lists the places that one search has reached, in that order. It does the job of a `Map`, but it
 * finds a place by its index, which is several times as fast.
 */
export class ReachedPlaces<Goal> {
  /** These three lists have one entry for each place. */
  readonly nodes: WalkNode[] = [];
  readonly goals: Goal[] = [];
  readonly moves: number[] = [];
  /** The position in `nodes` for each index of a node. It is never cleared, so it may be stale. */
  #positions = new Int32Array(1024);

  clear(): void {
    this.nodes.length = this.goals.length = this.moves.length = 0;
  }

  /** Returns the place's position in the lists, or -1. */
  find(node: WalkNode): number {
    const position =
      node.index < this.#positions.length ? (this.#positions[node.index] as number) : 0;
    return position < this.nodes.length && this.nodes[position] === node ? position : -1;
  }

  /** Returns Infinity for a place that has not been reached. */
  movesFrom(node: WalkNode): number {
    const position = this.find(node);
    return position < 0 ? Infinity : (this.moves[position] as number);
  }

  /** Does nothing for a place that has been reached already. */
  add(node: WalkNode, goal: Goal, moves: number): void {
    if (this.find(node) >= 0) return;
    if (node.index >= this.#positions.length) {
      const larger = new Int32Array(2 * node.index);
      larger.set(this.#positions);
      this.#positions = larger;
    }
    this.#positions[node.index] = this.nodes.length;
    this.nodes.push(node);
    this.goals.push(goal);
    this.moves.push(moves);
  }
}
