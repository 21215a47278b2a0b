import type { Feature, MGPlayer, NameColor } from '@arenakit/core';

/** Where the parts of a match meet, so that none has to import another that the game may not use. */
export interface Links {
  /** Teams replace it, to keep to their own spawns. */
  spawn: (player: MGPlayer) => void;
  colorOf: (player: MGPlayer) => NameColor | undefined;
  /** Spectators who are only waiting to respawn. */
  readonly returning: WeakSet<MGPlayer>;
}

export const links: Feature<Links> = {
  name: 'match-links',
  shared: true,
  install: () => () => ({
    spawn: (player) => player.spawnIn(),
    colorOf: () => undefined,
    returning: new WeakSet(),
  }),
};
