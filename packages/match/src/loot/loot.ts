import { createRandom, show } from '@arenakit/base';
import { blockKey, contains, InvalidLocationError } from '@arenakit/core';
import type { Cancel, Feature, Item, Minigame, Position, Random, Round } from '@arenakit/core';
import { assertPosition } from '@arenakit/core/internal';
import type { Scoped } from '@arenakit/ui';
import type { LinkedScope } from '@arenakit/ui/internal';
import * as z from 'zod/mini';
import { lifetimeIn } from '../play/lifetime.js';
import { checkOptions } from '../play/options.js';
import { perPlay } from '../play/timing.js';
import { fillChest, halvesOf, isChest } from './chests.js';
import { readLoot, type LootOptions, type Roll } from './table.js';

export interface FillOptions extends Scoped {
  /** The seconds between refills. A refill replaces what is in the chest. */
  readonly refillEvery?: number | undefined;
}

/** Fills a round's chests, barrels and shulker boxes. The rollback puts their old contents back. */
export class LootTable {
  readonly #mg: Minigame;
  readonly #roll: Roll;
  /** The chests that `fillWhenOpened` leaves alone, by `blockKey`. All tables share this. */
  readonly #excluded: (round: Round) => Set<string>;

  /** @internal */
  constructor(mg: Minigame, roll: Roll, excluded: (round: Round) => Set<string>) {
    this.#mg = mg;
    this.#roll = roll;
    this.#excluded = excluded;
  }

  /** Draws the items of one chest, for any other use. Pass `round.random`. */
  roll(random: Random): Item[] {
    return this.#roll(random);
  }

  /**
   * Replaces the contents of these chests now. If a position holds no chest, it throws and fills
   * nothing. The returned function stops the refills.
   */
  fill(round: Round, chests: readonly Position[], options: FillOptions = {}): Cancel {
    checkOptions(this.#mg, 'The chests', z.array(z.unknown()), chests);
    const lifetime = this.#begin(round, options, () => fillAll());
    const positions = new Map<string, Position>();
    try {
      for (const half of chests.flatMap((chest) => halvesOf(round, requireChest(round, chest)))) {
        positions.set(blockKey(half), half);
      }
    } catch (error) {
      lifetime.close();
      throw error;
    }
    const fillAll = (): void => {
      for (const position of positions.values()) {
        if (lifetime.open) fillChest(round, position, this.#roll, round.random);
      }
    };
    for (const key of positions.keys()) this.#excluded(round).add(key);
    fillAll();
    return lifetime.close;
  }

  /**
   * Fills each chest of the arena when a player first clicks it, so you need not list the chests. It
   * leaves out chests that players have placed, and those that were passed to `fill`. The order in
   * which players open the chests does not change what is in them.
   */
  fillWhenOpened(round: Round, options: FillOptions = {}): Cancel {
    const filled = new Set<string>();
    const drawSeed = (): number => round.random.int(0, 2 ** 31);
    const lifetime = this.#begin(round, options, () => {
      filled.clear();
      seed = drawSeed();
    });
    let seed = drawSeed();
    const fillOnce = (clicked: Position | undefined): void => {
      if (!clicked || !isChest(round.world.getBlock(clicked))) return;
      for (const position of halvesOf(round, clicked)) {
        const key = blockKey(position);
        const { bounds } = round.arena;
        if (bounds && !contains(bounds, position)) continue;
        if (filled.has(key) || this.#excluded(round).has(key)) continue;
        filled.add(key);
        if (lifetime.open) fillChest(round, position, this.#roll, createRandom(seed, key));
      }
    };
    for (const event of ['player:interact', 'block:break'] as const) {
      const last = -Infinity;
      lifetime.onClose(round.on(event, (it) => it.cancelled || fillOnce(it.position), last));
    }
    return lifetime.close;
  }

  #begin(round: Round, options: FillOptions, refill: () => void): LinkedScope {
    const schema = z.strictObject({
      refillEvery: z.optional(z.number().check(z.positive())),
      scope: z.optional(z.unknown()),
    });
    checkOptions(this.#mg, 'The loot', schema, options);
    const lifetime = lifetimeIn(round, options.scope, 'Loot');
    if (options.refillEvery === undefined) return lifetime;
    const refillAndEmit = (): void => {
      refill();
      if (lifetime.open) round.emit('loot:refilled', { round });
    };
    lifetime.onClose(round.repeat(options.refillEvery, refillAndEmit));
    return lifetime;
  }
}

/** Returns the position of the block in whole numbers. Throws if the block is not a chest. */
function requireChest(round: Round, given: Position): Position {
  assertPosition(given, 'The position of a chest');
  const position = { x: Math.floor(given.x), y: Math.floor(given.y), z: Math.floor(given.z) };
  const block = round.world.getBlock(position);
  if (isChest(block)) return position;
  throw new InvalidLocationError(
    `The block at ${blockKey(position)} in ${show(round.id)} is ${block.state}, not a chest.`,
  );
}

/** The API that `mg.use(loot)` returns. */
export interface Loot {
  /** Defines a loot table. A plugin may have any number of them. */
  define(options: LootOptions): LootTable;
}

/**
 * Fills chests with random items. The same seed gives the same items in the same slots.
 *
 * @example
 * ```ts
 * import { loot } from 'arenakit/match';
 *
 * const basic = mg.use(loot).define({
 *   rolls: [3, 6],
 *   entries: [{ item: 'iron_sword', unique: true }, { item: 'arrow', count: [4, 12], weight: 3 }],
 * });
 * mg.during('playing', (round, scope) => basic.fillWhenOpened(round, { refillEvery: 180, scope }));
 * ```
 */
export const loot: Feature<Loot> = {
  name: 'loot',
  shared: true,
  install: (engine) => (mg) => {
    const excluded = perPlay(mg, () => new Set<string>());
    mg.on('block:placed', ({ round, position, block }) => {
      if (isChest(block)) excluded(round).add(blockKey(position));
    });
    return { define: (options) => new LootTable(mg, readLoot(mg, engine.host, options), excluded) };
  },
};
