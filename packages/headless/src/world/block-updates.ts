import {
  AIR,
  blockKey,
  contains,
  type ArenaInUse,
  type Block,
  type Bounds,
  type ChangeCause,
  type HostListener,
  type Position,
} from '@arenakit/core';
import { volumeOf } from '@arenakit/core/internal';
import type { Terrain } from '../physics/terrain.js';

/**
 * Each arena has this budget for itself. With a shared one, a lake in one round would change the
 * timing of another round, and that round would not replay alike.
 */
export const UPDATES_PER_TICK = 500;

/** The block itself comes first, and then its six neighbours. */
const AROUND = [
  [0, 0, 0],
  [-1, 0, 0],
  [1, 0, 0],
  [0, -1, 0],
  [0, 1, 0],
  [0, 0, -1],
  [0, 0, 1],
] as const;

/** The parts of a world that the queue reads. A rule receives the whole world. */
interface UpdatedWorld {
  readonly name: string;
  readonly terrain: Terrain;
  getBlock(position: Position): Block;
}

/** A block whose turn has come. It is inside the bounds of an arena that is open. */
export interface BlockUpdate<World> {
  readonly world: World;
  readonly arena: ArenaInUse;
  readonly position: Position;
  readonly block: Block;
}

/** Says how a kind of block reacts after it, or one of its six neighbours, has changed. */
export interface BlockRule<World> {
  /** The rule runs only in a round whose config allows this cause. */
  readonly cause: ChangeCause;
  /** The number of ticks from the change to the update. It must be at least 1. */
  readonly delay: number;
  /** Returns whether the rule is for blocks with this state. The answer is cached. */
  matches(state: string): boolean;
  /** Change blocks with `world.change`, which also protects lobby signs and the arena's edge. */
  update(update: BlockUpdate<World>): void;
}

interface BlockUpdatesContext<World> {
  readonly legacyRules: boolean;
  readonly listener: HostListener | undefined;
  readonly rules: { blockRuleOf(state: string): BlockRule<World> | false };
  readonly ticks: number;
}

type PositionKey = number | string;

/** Numbers the blocks inside the bounds. Numbers are much faster keys than strings. */
function keyMaker(bounds: Bounds): (position: Position) => PositionKey {
  if (!Number.isSafeInteger(volumeOf(bounds))) return blockKey;
  const { min, max } = bounds;
  const width = max.x - min.x + 1;
  const depth = max.z - min.z + 1;
  return ({ x, y, z }) => ((y - min.y) * depth + (z - min.z)) * width + (x - min.x);
}

interface PendingUpdate<World> {
  readonly key: PositionKey;
  readonly position: Position;
  readonly rule: BlockRule<World>;
}

/** The updates that wait in one arena. A position has at most one. */
class UpdateQueue<World> {
  readonly world: World;
  readonly #byPosition = new Map<PositionKey, PendingUpdate<World>>();
  readonly #byTick = new Map<number, PendingUpdate<World>[]>();
  /** The lists of the ticks that have come, oldest first. Each list is reversed, for `pop`. */
  readonly #due: PendingUpdate<World>[][] = [];
  readonly #keyOf: (position: Position) => PositionKey;

  constructor(world: World, bounds: Bounds) {
    this.world = world;
    this.#keyOf = keyMaker(bounds);
  }

  get isEmpty(): boolean {
    return this.#byPosition.size === 0;
  }

  add(position: Position, rule: BlockRule<World>, tick: number): void {
    const key = this.#keyOf(position);
    if (this.#byPosition.get(key)?.rule === rule) return;
    const update = { key, position, rule };
    this.#byPosition.set(key, update);
    const others = this.#byTick.get(tick);
    if (others) others.push(update);
    else this.#byTick.set(tick, [update]);
  }

  /** Call this in every tick. */
  advanceTo(tick: number): void {
    const updates = this.#byTick.get(tick);
    if (updates) this.#due.push(updates.reverse());
    this.#byTick.delete(tick);
  }

  /** Removes and returns the oldest update that is due. */
  take(): PendingUpdate<World> | undefined {
    while (this.#due.length > 0) {
      const update = this.#due[0]?.pop();
      if (!update) this.#due.shift();
      else if (this.#byPosition.get(update.key) === update) {
        this.#byPosition.delete(update.key);
        return update;
      }
    }
    return undefined;
  }
}

/**
 * Runs the rules of the blocks that react to a change, such as water and sand. They react only
 * inside the bounds of an arena that a round is using. The waiting updates are never saved, and they
 * are dropped when the arena's rollback begins.
 */
export class BlockUpdates<World extends UpdatedWorld> {
  readonly #host: BlockUpdatesContext<World>;
  readonly #queues = new Map<ArenaInUse, UpdateQueue<World>>();

  constructor(host: BlockUpdatesContext<World>) {
    this.#host = host;
  }

  /** Schedules an update for the block at these whole coordinates, and for its neighbours. */
  scheduleAround(world: World, { x, y, z }: Position): void {
    const { listener, legacyRules, rules, ticks } = this.#host;
    const arena = listener?.arenaAt?.(world.name, { x, y, z });
    if (!arena || legacyRules) return;
    let state = AIR.state;
    let rule: BlockRule<World> | false = false;
    let allowed: BlockRule<World> | undefined;
    for (const offset of AROUND) {
      const block = world.terrain.blockAt(x + offset[0], y + offset[1], z + offset[2]);
      if (block.state !== state) {
        state = block.state;
        rule = rules.blockRuleOf(state);
      }
      if (!rule || (rule !== allowed && !arena.allows(rule.cause))) continue;
      allowed = rule;
      const position = { x: x + offset[0], y: y + offset[1], z: z + offset[2] };
      if (contains(arena.bounds, position)) {
        this.#queueOf(world, arena).add(position, rule, ticks + rule.delay);
      }
    }
  }

  tick(): void {
    for (const [arena, queue] of this.#queues) {
      this.#run(arena, queue);
      if (queue.isEmpty || arena.state === 'closed') this.#queues.delete(arena);
    }
  }

  #run(arena: ArenaInUse, queue: UpdateQueue<World>): void {
    const { rules, ticks } = this.#host;
    const { world } = queue;
    queue.advanceTo(ticks);
    // An update can run a plugin's listener, which can end the round.
    for (let done = 0; done < UPDATES_PER_TICK && arena.state === 'open'; done++) {
      const update = queue.take();
      if (!update) return;
      const { position, rule } = update;
      const block = world.getBlock(position);
      if (rules.blockRuleOf(block.state) !== rule || !arena.allows(rule.cause)) continue;
      rule.update({ world, arena, position, block });
    }
  }

  #queueOf(world: World, arena: ArenaInUse): UpdateQueue<World> {
    let queue = this.#queues.get(arena);
    if (!queue) this.#queues.set(arena, (queue = new UpdateQueue<World>(world, arena.bounds)));
    return queue;
  }
}
