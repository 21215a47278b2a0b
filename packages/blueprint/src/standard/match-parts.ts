import type { Cancel, Feature, Minigame, Round } from '@arenakit/core';
import type { ItemGenerator, Kits, Lives, LootTable, Teams } from '@arenakit/match';

/** The parts of a match that a blueprint has defined. Its actions and displays use them. */
export interface MatchParts {
  readonly teams?: Teams | undefined;
  readonly kits?: Kits | undefined;
  readonly lives?: Lives | undefined;
  readonly loot?: ReadonlyMap<string, LootTable>;
  /** Returns the round's generators with this name. There is one for each position. */
  readonly generators?: (round: Round, name: string) => readonly ItemGenerator[];
}

interface MatchPartsRegistry {
  readonly current: MatchParts;
  /** The parts stay registered until the returned function is called or the game is unloaded. */
  register(parts: MatchParts): Cancel;
}

/** Keeps the `MatchParts` of each game. */
export const matchParts: Feature<MatchPartsRegistry> = {
  name: 'blueprint-parts',
  shared: true,
  install: () => (mg) => {
    let current: MatchParts = {};
    return {
      get current() {
        return current;
      },
      register(parts) {
        current = parts;
        return mg.onClose(() => {
          if (current === parts) current = {};
        });
      },
    };
  },
};

/** Returns the parts that a game has registered. A game that is not a blueprint has none. */
export const matchPartsOf = (game: Minigame): MatchParts => game.use(matchParts).current;
