import type { Position } from '@arenakit/core';
import { Collider } from '../physics/collider.js';
import { walkingSize } from '../physics/mob-motion.js';
import { STEP_HEIGHT } from '../physics/player-motion.js';
import type { PhysicalWorld } from '../physics/terrain.js';
import { MoveFinder } from './moves.js';
import { JUMP_HEIGHT } from './steering.js';

/** A place where a mob can stand: the middle of a block, with the mob's feet at `y`. */
export interface WalkNode extends Position {
  /** The nodes of a graph are numbered from 0. */
  readonly index: number;
  /** The places that a mob reaches from here in one move. Undefined means not known yet. */
  exits: readonly WalkNode[] | undefined;
  /** The places from which one straight move leads here. Undefined means not known yet. */
  entrances: readonly WalkNode[] | undefined;
  /** Whether this place and the eight around it are level, empty and of ordinary blocks. */
  plain: boolean | undefined;
  /** The mob that was here last. Mobs in one place push each other apart. */
  lastVisitor: { readonly position: Position; readonly present: boolean } | undefined;
}

interface WalkGraphOptions {
  readonly height: number;
  /** Returns false for a move over the edge of an arena. */
  readonly mayGo: (from: Position, to: Position) => boolean;
  /** Called when the graph first depends on the blocks around this column. */
  readonly onColumn: (x: number, z: number) => void;
}

/** A block can change the moves of the places that are at most this many columns away. */
export const BLOCK_INFLUENCE = 2;
const LONGEST_DROP = 3;
/** A graph starts again when it has this many nodes, which limits its memory. */
const MOST_NODES = 100_000;
const WHOLE_CUBE = '0,0,0,1,1,1';
const WALKING_ONLY = { widestGap: 0, blocks: 0 };
// prettier-ignore
const OWN_AND_SIDES = [[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1]] as const;
/** These points are the middle of a body, its corners, and the blocks beside it. */
// prettier-ignore
const UNDER_AND_BESIDE = [
  [0, 0], [0.3, 0.3], [-0.3, 0.3], [0.3, -0.3], [-0.3, -0.3], [1, 0], [-1, 0], [0, 1], [0, -1],
] as const;

/** Distant columns may share a key, which keeps keys small integers. */
const columnKey = (x: number, z: number): number => ((x & 0x7fff) << 15) | (z & 0x7fff);

function forgetMoves(node: WalkNode): void {
  node.exits = node.entrances = node.plain = undefined;
}

/**
 * Remembers where mobs of one height can walk. It reads the blocks of a place when a search first
 * comes there, and again after they have changed.
 */
export class WalkGraph {
  /** The number of times that the moves of a place have been worked out. That is the slow part. */
  placesRead = 0;
  readonly #columns = new Map<number, WalkNode[]>();
  #nodeCount = 0;
  readonly #box: Collider;
  readonly #moves: MoveFinder;
  readonly #options: WalkGraphOptions;

  constructor(world: PhysicalWorld, options: WalkGraphOptions) {
    this.#box = new Collider(world, walkingSize(options.height));
    this.#moves = new MoveFinder(this.#box);
    this.#options = options;
  }

  /**
   * Returns the place on which a body at this position stands, or will land after a jump. For a body
   * in a block that paths avoid, such as a cobweb, it returns a place beside that block.
   */
  nodeUnder({ x, y, z }: Position): WalkNode | undefined {
    const known = this.#find(Math.floor(x), y, Math.floor(z));
    if (known?.exits) return known;
    for (const [dx, dz] of UNDER_AND_BESIDE) {
      const column = { x: Math.floor(x + dx), z: Math.floor(z + dz) };
      const [highest] = this.#nodesIn(column, y - JUMP_HEIGHT - 0.01, y + STEP_HEIGHT);
      if (highest) return highest;
    }
    return undefined;
  }

  exitsOf(node: WalkNode): readonly WalkNode[] {
    return (node.exits ??= this.#readExits(node));
  }

  entrancesOf(node: WalkNode): readonly WalkNode[] {
    return (node.entrances ??= OWN_AND_SIDES.flatMap(([dx, dz]) => {
      const column = { x: Math.floor(node.x) + dx, z: Math.floor(node.z) + dz };
      return this.#nodesIn(column, node.y - JUMP_HEIGHT, node.y + LONGEST_DROP).filter(
        (other) => this.#options.mayGo(node, other) && this.exitsOf(other).includes(node),
      );
    }));
  }

  isPlain(node: WalkNode): boolean {
    return (node.plain ??= Number.isInteger(node.y) && this.#readPlain(node));
  }

  blockChanged(block: Position): void {
    for (let x = block.x - BLOCK_INFLUENCE; x <= block.x + BLOCK_INFLUENCE; x++) {
      for (let z = block.z - BLOCK_INFLUENCE; z <= block.z + BLOCK_INFLUENCE; z++) {
        for (const node of this.#columns.get(columnKey(x, z)) ?? []) {
          forgetMoves(node);
        }
      }
    }
  }

  #forgetAll(): void {
    for (const column of this.#columns.values()) column.forEach(forgetMoves);
    this.#columns.clear();
    this.#nodeCount = 0;
  }

  #readPlain(node: WalkNode): boolean {
    const { terrain } = this.#box;
    for (let x = Math.floor(node.x) - 1; x < node.x + 1; x++) {
      for (let z = Math.floor(node.z) - 1; z < node.z + 1; z++) {
        const floor = terrain.at(x, node.y - 1, z);
        if (!floor.ordinary || floor.boxes[0]?.join() !== WHOLE_CUBE) return false;
        for (let y = node.y; y < node.y + this.#options.height; y++) {
          const { ordinary, top } = terrain.at(x, y, z);
          if (!ordinary || top > 0) return false;
        }
      }
    }
    return true;
  }

  #readExits(node: WalkNode): WalkNode[] {
    this.placesRead++;
    const moves = this.#moves.movesFrom(node, WALKING_ONLY);
    const isLevelAt = (x: number, z: number): boolean =>
      moves.some((move) => move.x === x && move.z === z && move.y === node.y);
    // A mob does not walk exactly through the corner, so a diagonal needs a floor on both sides.
    const isSafe = ({ x, z }: Position): boolean =>
      x === node.x || z === node.z || (isLevelAt(x, node.z) && isLevelAt(node.x, z));
    return moves
      .filter((move) => isSafe(move) && this.#options.mayGo(node, move))
      .map(({ x, y, z }) => this.#obtain(Math.floor(x), y, Math.floor(z)));
  }

  /** Returns the places in one column between two heights, the highest first. */
  #nodesIn({ x, z }: Pick<Position, 'x' | 'z'>, lowest: number, highest: number): WalkNode[] {
    const { terrain } = this.#box;
    const nodes: WalkNode[] = [];
    const consider = (y: number): void => {
      if (y < lowest || y > highest || nodes.at(-1)?.y === y) return;
      const isKnown = this.#find(x, y, z)?.exits !== undefined;
      if (isKnown || this.#moves.canStayAt({ x: x + 0.5, y, z: z + 0.5 })) {
        nodes.push(this.#obtain(x, y, z));
      }
    };
    // The top of a fence is in the block above it, so the search goes one block deeper.
    for (let y = Math.floor(highest); y >= Math.floor(lowest) - 1; y--) {
      const { top, climbable, medium } = terrain.at(x, y, z);
      if (top > 0 && !climbable) consider(y + top);
      if (climbable || medium === 'water') consider(y);
    }
    return nodes;
  }

  #find(x: number, y: number, z: number): WalkNode | undefined {
    return this.#columns
      .get(columnKey(x, z))
      ?.find((node) => node.y === y && node.x === x + 0.5 && node.z === z + 0.5);
  }

  #obtain(x: number, y: number, z: number): WalkNode {
    const known = this.#find(x, y, z);
    if (known) return known;
    if (this.#nodeCount >= MOST_NODES) this.#forgetAll();
    const node: WalkNode = {
      x: x + 0.5,
      y,
      z: z + 0.5,
      index: this.#nodeCount++,
      plain: undefined,
      exits: undefined,
      entrances: undefined,
      lastVisitor: undefined,
    };
    const column = this.#columns.get(columnKey(x, z));
    if (column) column.push(node);
    else this.#columns.set(columnKey(x, z), [node]);
    this.#options.onColumn(x, z);
    return node;
  }
}
