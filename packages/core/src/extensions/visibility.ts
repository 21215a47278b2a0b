import type { Visibility } from '../kernel/visibility.js';
import type { Feature } from '../plugin-api/feature.js';

/** Gives code that has only a plugin's `mg` the engine's record of who has vanished. */
export const visibility: Feature<Visibility> = {
  name: 'visibility',
  shared: true,
  install: (engine) => () => engine.visibility,
};
