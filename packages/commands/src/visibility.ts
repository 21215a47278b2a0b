import type { Feature, FeatureContext } from '@arenakit/core';

/** Gives code that has only a plugin's `mg` the engine's record of who has vanished. */
export const visibility: Feature<FeatureContext['visibility']> = {
  name: 'command-visibility',
  shared: true,
  install: (engine) => () => engine.visibility,
};
