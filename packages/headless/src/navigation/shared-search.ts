import type { WalkGraph, WalkNode } from './walk-graph.js';

/** Says which goal is nearest to a place, and how many straight moves away it is. */
export interface NearestGoal<Goal> {
  readonly goal: Goal;
  readonly moves: number;
}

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
  #finished = new Map<WalkNode, NearestGoal<Goal>>();
  #reached = new Map<WalkNode, NearestGoal<Goal>>();
  /** A map's iterator also visits later entries, so it serves as the search's queue. */
  #queue: Iterator<[WalkNode, NearestGoal<Goal>], undefined> | undefined;
  /** The places of the mobs that the current search has not reached, and those for the next one. */
  #missing = new Set<WalkNode>();
  #requested = new Set<WalkNode>();
  #ticksSinceStart = Infinity;

  constructor(graph: WalkGraph) {
    this.graph = graph;
  }

  get running(): boolean {
    return this.#queue !== undefined;
  }

  /** Asks the next search to reach this place. */
  request(node: WalkNode): void {
    this.#requested.add(node);
  }

  nearestGoal(node: WalkNode): NearestGoal<Goal> | undefined {
    return this.#reached.get(node) ?? this.#finished.get(node);
  }

  /** Returns the neighbour that is the fewest moves from a goal, if that is fewer than from here. */
  nextFrom(node: WalkNode): WalkNode | undefined {
    const results = this.#reached.has(node) ? this.#reached : this.#finished;
    let fewest = results.get(node)?.moves ?? Infinity;
    let next: WalkNode | undefined;
    for (const exit of this.graph.exitsOf(node)) {
      const moves = results.get(exit)?.moves ?? Infinity;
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
    this.#ticksSinceStart = 0;
    this.#missing = this.#requested;
    this.#requested = new Set();
    this.#reached = new Map();
    for (const [node, goal] of findGoals()) this.#reach(node, { goal, moves: 0 });
    this.#queue = this.#reached.entries();
  }

  /** The budget counts places and not time, so that every machine finds the same ways. */
  advance(budget: number): void {
    const { graph } = this;
    const { placesRead } = graph;
    let passed = 0;
    while (passed++ + COST_OF_NEW_PLACE * (graph.placesRead - placesRead) < budget) {
      const entry = this.#queue?.next().value;
      if (!entry || this.#missing.size === 0 || this.#reached.size >= MOST_PLACES) {
        this.#finished = this.#reached;
        this.#queue = undefined;
        return;
      }
      const [node, { goal, moves }] = entry;
      const further = { goal, moves: moves + 1 };
      for (const entrance of graph.entrancesOf(node)) this.#reach(entrance, further);
    }
  }

  #reach(node: WalkNode, nearest: NearestGoal<Goal>): void {
    if (this.#reached.has(node)) return;
    this.#reached.set(node, nearest);
    this.#missing.delete(node);
  }
}
