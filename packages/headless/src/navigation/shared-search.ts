import { ReachedPlaces } from './reached-places.js';
import type { WalkGraph, WalkNode } from './walk-graph.js';

/** A new search starts at most this often. */
const TICKS_BETWEEN_SEARCHES = 10;
const MOST_PLACES = 20_000;
/** Working out the moves of a new place costs about this many times as much as passing a known one. */
const COST_OF_NEW_PLACE = 20;

/**
 * Finds the ways to the nearest goal for any number of mobs at once. It is a breadth-first search
 * that spreads backwards from all goals, until it has reached every mob that has asked for a way.
 */
export class SharedSearch<Goal> {
  readonly graph: WalkGraph;
  running = false;
  /** The results of the newest search, and those of the one before it. */
  #newest = new ReachedPlaces<Goal>();
  #previous = new ReachedPlaces<Goal>();
  /** The number of places in `#newest` whose neighbours have been added. */
  #expanded = 0;
  /** The places of the mobs that the newest search must reach, and those for the next search. */
  #wanted: WalkNode[] = [];
  readonly #requested = new Set<WalkNode>();
  #ticksSinceStart = Infinity;

  constructor(graph: WalkGraph) {
    this.graph = graph;
  }

  /** Asks the next search to reach this place. */
  request(node: WalkNode): void {
    this.#requested.add(node);
  }

  /** Returns the goal that is the fewest straight moves away. */
  nearestGoal(node: WalkNode): Goal | undefined {
    const results = this.#resultsFor(node);
    const position = results.find(node);
    return position < 0 ? undefined : results.goals[position];
  }

  /** Returns the neighbour that is the fewest moves from a goal, if that is fewer than from here. */
  nextFrom(node: WalkNode): WalkNode | undefined {
    const results = this.#resultsFor(node);
    let fewest = results.movesFrom(node);
    let next: WalkNode | undefined;
    for (const exit of this.graph.exitsOf(node)) {
      const moves = results.movesFrom(exit);
      if (moves >= fewest) continue;
      fewest = moves;
      next = exit;
    }
    return next;
  }

  /** Call this once a tick. It starts a new search if one is due. */
  tick(findGoals: () => Iterable<readonly [WalkNode, Goal]>): void {
    if (++this.#ticksSinceStart < TICKS_BETWEEN_SEARCHES) return;
    if (this.running || this.#requested.size === 0) return;
    this.running = true;
    this.#ticksSinceStart = this.#expanded = 0;
    this.#wanted = [...this.#requested];
    this.#requested.clear();
    const reused = this.#previous;
    this.#previous = this.#newest;
    this.#newest = reused;
    reused.clear();
    for (const [node, goal] of findGoals()) reused.add(node, goal, 0);
  }

  /** The budget counts places and not time, so that every machine finds the same ways. */
  advance(budget: number): void {
    const { graph } = this;
    const { placesRead } = graph;
    const results = this.#newest;
    const { nodes, goals, moves } = results;
    for (
      let passed = 0;
      passed + COST_OF_NEW_PLACE * (graph.placesRead - placesRead) < budget;
      passed++
    ) {
      const position = this.#expanded++;
      this.running = position < nodes.length && nodes.length < MOST_PLACES && this.#isAnyMissing();
      if (!this.running) return;
      for (const entrance of graph.entrancesOf(nodes[position] as WalkNode)) {
        results.add(entrance, goals[position] as Goal, (moves[position] as number) + 1);
      }
    }
  }

  #isAnyMissing(): boolean {
    const wanted = this.#wanted;
    while (wanted.length > 0 && this.#newest.find(wanted[wanted.length - 1] as WalkNode) >= 0)
      wanted.pop();
    return wanted.length > 0;
  }

  /** While a search runs, the places that it has not reached keep the previous results. */
  #resultsFor(node: WalkNode): ReachedPlaces<Goal> {
    return this.running && this.#newest.find(node) < 0 ? this.#previous : this.#newest;
  }
}
