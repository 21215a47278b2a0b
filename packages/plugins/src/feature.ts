import type { Feature } from '@arenakit/core';
import { createPluginsApi, type Plugins } from './plugins-api.js';
import { dependencyRules } from './dependencies/rules.js';

/**
 * The feature that makes `depend` and `softDepend` work, and lets plugins use services and
 * managers. It is on by default.
 *
 * @example
 * ```ts
 * import { plugins } from 'arenakit';
 *
 * const place = mg.use(plugins).whereIs('Ann');
 * if (place) mg.log.info(`Ann is playing ${place.game} in ${place.arena}.`);
 * ```
 */
export const plugins: Feature<Plugins> = {
  name: 'plugins',
  shared: true,
  install(engine) {
    engine.plugins.dependencyRules.register(dependencyRules(engine.log));
    return createPluginsApi(engine);
  },
};
