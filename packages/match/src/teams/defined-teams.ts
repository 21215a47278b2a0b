import { ExtensionList } from '@arenakit/base';
import type { Feature } from '@arenakit/core';
import type { Team } from './team.js';

/** Lists a plugin's teams for the commands that set up arenas. It is empty in a game without teams. */
export const definedTeams: Feature<ExtensionList<Team>> = {
  name: 'defined-teams',
  shared: true,
  install: () => () => new ExtensionList<Team>(),
};
