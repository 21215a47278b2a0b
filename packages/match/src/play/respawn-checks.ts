import { ExtensionList } from '@arenakit/base';
import type { Feature, MGPlayer } from '@arenakit/core';

/** Returns true if a spectator is only waiting to respawn, and so is not out of the game. */
type RespawnCheck = (player: MGPlayer) => boolean;

/** `lives` registers a check here and `results` calls it, so that neither imports the other. */
export const respawnChecks: Feature<ExtensionList<RespawnCheck>> = {
  name: 'respawn-checks',
  shared: true,
  install: () => () => new ExtensionList(),
};
