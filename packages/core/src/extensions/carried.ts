import { InvalidArgumentError, show, type Json } from '@arenakit/base';
import type { Player } from '../contracts/host/player.js';
import type { Feature } from '../plugin-api/feature.js';

/**
 * Saves and loads something that a plugin keeps in memory about a player, and that affects their
 * next round.
 */
export interface CarriedState<T extends Json = Json> {
  /**
   * Called when the player joins a round that is being recorded. Return undefined if there is
   * nothing to save.
   */
  save(player: Player): T | undefined;
  /** Called when the player joins the replay. All players who join together are online by then. */
  load(player: Player, saved: T): void;
}

/**
 * Tells recordings about the state that players bring into a round. It runs only during a recording
 * or a replay.
 */
export interface Carried {
  /** @internal */
  readonly states: ReadonlyMap<string, CarriedState>;
  define<T extends Json>(name: string, state: CarriedState<T>): void;
}

/**
 * Lets a plugin add state to recordings. Use it for state that is kept in memory between rounds, so
 * that a replay starts with the same state.
 *
 * @example
 * ```ts
 * import { carried } from 'arenakit';
 *
 * const streaks = new Map<string, number>();
 * mg.use(carried).define<number>('streak', {
 *   save: (player) => streaks.get(player.id),
 *   load: (player, saved) => streaks.set(player.id, saved),
 * });
 * ```
 */
export const carried: Feature<Carried> = {
  name: 'carried',
  shared: true,
  install: () => (mg) => {
    const states = new Map<string, CarriedState>();
    return {
      states,
      define(name, state) {
        if (states.has(name)) {
          throw new InvalidArgumentError(`${mg.name} carries ${show(name)} already.`);
        }
        states.set(name, state);
      },
    };
  },
};
