import { InvalidArgumentError, show, type Json } from '@arenakit/base';
import type { Player } from '../contracts/host/player.js';
import type { Feature } from '../plugin-api/feature.js';

/** Something that is kept in memory about a player, and that matters to their next round. */
export interface CarriedState<T extends Json = Json> {
  /** As they join a round that is being recorded. Undefined if there is nothing to keep. */
  save(player: Player): T | undefined;
  /** As they join its replay. All who join together are online by then. */
  load(player: Player, saved: T): void;
}

/** Tells recordings what players bring into a round. Nothing here runs unless one is made or replayed. */
export interface Carried {
  /** @internal */
  readonly states: ReadonlyMap<string, CarriedState>;
  define<T extends Json>(name: string, state: CarriedState<T>): void;
}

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
