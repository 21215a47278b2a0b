import type { FeatureContext, Minigame, Player } from '@arenakit/core';
import { Managers } from './managers/managers.js';
import { ServiceRegistry } from './services/service-registry.js';
import { Services } from './services/services.js';
import { whereaboutsOf, type Whereabouts } from './whereabouts.js';

/** The API that `mg.use(plugins)` returns. */
export interface Plugins {
  readonly services: Services;
  readonly managers: Managers;
  /**
   * Returns where a player is in any plugin's round, or undefined if they are in no round. It takes
   * a player, a name or an id.
   */
  readonly whereIs: (player: Player | string) => Whereabouts | undefined;
}

/**
 * Returns the function that creates each plugin's API. One engine's plugins share their services.
 */
export function createPluginsApi(engine: FeatureContext): (mg: Minigame) => Plugins {
  const registry = new ServiceRegistry();
  return (mg) => {
    const managers = new Managers(mg, registry);
    engine.plugins.watch(mg, {
      filesReloaded: () => managers.reload(),
      unloading: () => managers.close(),
    });
    return {
      services: new Services(registry, mg, mg.createScope()),
      managers,
      whereIs: (player) => whereaboutsOf(player, engine.plugins.loaded),
    };
  };
}
