import type { Feature, MGPlayer } from '@arenakit/core';

/** Where the parts of a match meet, so that none has to import another that the game may not use. */
export interface Links {
  /** Spectators who are only waiting to respawn. */
  readonly returning: WeakSet<MGPlayer>;
}

export const links: Feature<Links> = {
  name: 'match-links',
  shared: true,
  install: () => () => ({
    returning: new WeakSet(),
  }),
};
