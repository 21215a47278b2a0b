import type { Feature } from '@arenakit/core';
import { cooperation, type Plugins } from './cooperation.js';
import { dependencyRules } from './dependencies/rules.js';

/** Makes `depend` and `softDepend` work, and gives plugins services and managers. */
export const plugins: Feature<Plugins> = {
  name: 'plugins',
  shared: true,
  install(engine) {
    engine.plugins.dependencyRules.register(dependencyRules(engine.log));
    return cooperation(engine);
  },
};
