import type { Position } from '@arenakit/core';
import { distance } from '@arenakit/core/internal';
import type { Client } from '../client.js';
import { PLAYER_SIZE } from '../physics/box.js';
import {
  GRAVITY,
  VERTICAL_DRAG,
  type Controls,
  type PlayerMotion,
} from '../physics/player-motion.js';
import { buildAt, countBuildingBlocks } from './building.js';
import { MoveFinder, type Waypoint } from './moves.js';
import { PathSearch } from './path-search.js';
import { matchSpeed, walkTowards } from './steering.js';

/** A waypoint is passed once the player is this near to it, sideways and vertically. */
const NEAR = { sideways: 0.35, vertically: 0.6 };
/** After this long without reaching a waypoint, the player looks for another path. */
const PATIENCE_TICKS = 40;
/** A goal that keeps moving causes a new search at most this often. */
const SEARCH_INTERVAL_TICKS = 10;
/** After a search has found no way to get nearer, the next search waits this long. */
const RETRY_TICKS = 40;
/** A Minecraft client places a block at most this often while the button is held. */
const BUILD_INTERVAL_TICKS = 4;
/** After the engine has refused a block, paths use no blocks for this long. */
const REFUSAL_TICKS = 200;
const WIDEST_GAP = { walking: 2, sprinting: 3 };

const middleOf = (coordinate: number): number => Math.floor(coordinate) + 0.5;
const blockMiddle = ({ x, y, z }: Position): Position => ({ x: middleOf(x), y, z: middleOf(z) });

/** Returns the number of ticks until a player in the air has come down to this height. */
function ticksUntil({ y, velocityY }: PlayerMotion, height: number): number {
  let ticks = 0;
  for (let speed = velocityY; speed > 0 || y > height; ticks++) {
    y += speed;
    speed = (speed - GRAVITY) * VERTICAL_DRAG;
  }
  return Math.max(1, ticks);
}

/** Finds a path to a goal, steers a player along it, and finds another one when that is needed. */
export class Route {
  /** It becomes undefined when the player has arrived, or cannot get nearer. */
  goal: Position | undefined;
  /** Whether the player may place blocks. */
  bridges = false;
  readonly #client: Client;
  readonly #motion: PlayerMotion;
  readonly #moves: MoveFinder;
  #search: PathSearch | undefined;
  #searchedGoal: Position | undefined;
  #path: readonly Waypoint[] = [];
  #index = 0;
  /** Whether the path leads all the way to the goal of its search. */
  #isComplete = false;
  #searchAgainAt = 0;
  #buildAgainAt = 0;
  #refusedUntil = 0;
  #waitedTicks = 0;

  constructor(client: Client, motion: PlayerMotion) {
    this.#client = client;
    this.#motion = motion;
    this.#moves = new MoveFinder(motion);
  }

  /** Whether the next move is a jump that is too long without sprinting. */
  get needsSprint(): boolean {
    const next = this.#path.at(this.#index);
    return next?.kind === 'leap' && distance(this.#path[this.#index - 1] ?? next, next) > 2.5;
  }

  cancel(): void {
    this.goal = undefined;
    this.forgetPath();
  }

  forgetPath(): void {
    this.#search = undefined;
    if (this.#path.length > 0) this.#path = [];
  }

  /** Sets the controls for this tick. */
  steer(controls: Controls): void {
    const { goal } = this;
    if (!goal) return;
    const motion = this.#motion;
    const isSteady = motion.onGround || motion.inLiquid || motion.onLadder;
    if (isSteady) this.#plan(goal);
    if (isSteady && this.#hasReached(this.#path[this.#index])) this.#passWaypoint();
    const next = this.#path[this.#index];
    const last = this.#path.at(-1);
    if (next) this.#follow(next, controls);
    else if (last) this.#finish(goal, last, controls);
    else this.#hold(controls);
    if (last && ++this.#waitedTicks > PATIENCE_TICKS) this.forgetPath();
  }

  get #now(): number {
    return this.#client.player.host.ticks;
  }

  #plan(goal: Position): void {
    const mayStart = !this.#search && this.#now >= this.#searchAgainAt;
    if (mayStart && (this.#path.length === 0 || this.#hasMoved(goal))) this.#startSearch(goal);
    const search = this.#search;
    const path = search?.advance();
    if (!search || !path) return;
    this.#isComplete = search.found;
    this.#search = undefined;
    this.#path = path;
    // A jump or a new block needs the player in the middle of the first block.
    this.#index = path[1]?.kind === 'walk' ? 1 : 0;
    this.#waitedTicks = 0;
    const isStuck = path.length === 1 && !search.found;
    this.#searchAgainAt = this.#now + (isStuck ? RETRY_TICKS : SEARCH_INTERVAL_TICKS);
    if (isStuck) this.cancel();
  }

  #startSearch(goal: Position): void {
    const { maySprint, speed } = this.#motion.effects;
    const widestGap = speed < 1 ? 1 : WIDEST_GAP[maySprint ? 'sprinting' : 'walking'];
    const mayBuild = this.bridges && this.#now >= this.#refusedUntil;
    const blocks = mayBuild ? countBuildingBlocks(this.#client) : 0;
    this.forgetPath();
    this.#searchedGoal = blockMiddle(goal);
    const target = this.#moves.goalAt(this.#searchedGoal);
    this.#search = new PathSearch(this.#moves, this.#start(), target, { widestGap, blocks });
  }

  /** A player at an edge may stand on a block that is not below their middle. */
  #start(): Position {
    const { x, z, onGround } = this.#motion;
    const y = onGround ? this.#motion.y : Math.floor(this.#motion.y);
    const offsets = [0, -PLAYER_SIZE.width / 2, PLAYER_SIZE.width / 2];
    const places = offsets.flatMap((dx) =>
      offsets.map((dz) => blockMiddle({ x: x + dx, y, z: z + dz })),
    );
    return places.find((place) => this.#moves.canStayAt(place)) ?? blockMiddle({ x, y, z });
  }

  #hasMoved(goal: Position): boolean {
    return !this.#searchedGoal || distance(blockMiddle(goal), this.#searchedGoal) >= 1;
  }

  #hasReached(waypoint: Waypoint | undefined): boolean {
    if (!waypoint) return false;
    const { x, y, z, onGround } = this.#motion;
    const isNear = (waypoint.x - x) ** 2 + (waypoint.z - z) ** 2 < NEAR.sideways ** 2;
    // A swimmer floats in the upper part of a block.
    const height = y - waypoint.y - (onGround ? 0 : 0.4);
    return isNear && Math.abs(height) < NEAR.vertically;
  }

  #passWaypoint(): void {
    this.#waitedTicks = 0;
    const next = this.#path[++this.#index];
    if (next && next.kind !== 'build' && !this.#moves.canStayAt(next)) this.forgetPath();
  }

  #follow(next: Waypoint, controls: Controls): void {
    const motion = this.#motion;
    if (next.kind === 'leap') return this.#leap(next, controls);
    if (next.kind === 'build' && !this.#moves.canStayAt(next)) return this.#build(next, controls);
    // The jump key makes a player swim up, and climb a ladder.
    if (motion.inLiquid) controls.jump ||= motion.y < next.y + (motion.onGround ? 0 : 0.5);
    else if (motion.onLadder) controls.jump ||= motion.y < next.y + (motion.onGround ? 0 : 0.2);
    walkTowards(motion, controls, next.x, next.z);
  }

  /** Runs to the edge, jumps at the last moment, and steers in the air to land on the waypoint. */
  #leap(next: Waypoint, controls: Controls): void {
    const motion = this.#motion;
    const dx = next.x - motion.x;
    const dz = next.z - motion.z;
    if (!motion.onGround) {
      const ticks = ticksUntil(motion, next.y);
      return matchSpeed(motion, controls, dx / ticks, dz / ticks);
    }
    walkTowards(motion, controls, next.x, next.z);
    const x = motion.x + motion.velocityX + controls.x * motion.acceleration;
    const z = motion.z + motion.velocityZ + controls.z * motion.acceleration;
    controls.jump ||= !motion.isSupportedAt({ x, y: motion.y, z });
  }

  /** To build upwards, the player jumps and places the block below their feet. */
  #build(next: Waypoint, controls: Controls): void {
    const motion = this.#motion;
    const from = this.#path[this.#index - 1] ?? next;
    walkTowards(motion, controls, from.x, from.z);
    controls.jump ||= motion.y < next.y;
    if (motion.y < next.y || this.#now < this.#buildAgainAt) return;
    this.#buildAgainAt = this.#now + BUILD_INTERVAL_TICKS;
    if (buildAt(this.#client, { x: next.x, y: next.y - 1, z: next.z })) return;
    if (countBuildingBlocks(this.#client) > 0) this.#refusedUntil = this.#now + REFUSAL_TICKS;
    this.forgetPath();
  }

  /** Walks from the end of the path to the exact goal, or looks for the rest of the way. */
  #finish(goal: Position, last: Waypoint, controls: Controls): void {
    const isThere = this.#isComplete && !this.#hasMoved(goal);
    const { x, z } = middleOf(goal.x) === last.x && middleOf(goal.z) === last.z ? goal : last;
    controls.jump ||= this.#motion.inLiquid;
    const hasStopped = walkTowards(this.#motion, controls, x, z);
    const isBlocked = this.#motion.hitX || this.#motion.hitZ;
    if (!isThere) this.forgetPath();
    else if (hasStopped || isBlocked) this.cancel();
  }

  /** Keeps the player where they are while there is no path. */
  #hold(controls: Controls): void {
    controls.jump ||= this.#motion.inLiquid;
    controls.sneak ||= this.#motion.onLadder;
    if (this.#motion.onGround) matchSpeed(this.#motion, controls, 0, 0);
  }
}
