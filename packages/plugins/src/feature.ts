import type { Feature, Minigame, Player } from '@arenakit/core';
import { dependencyRules } from './dependencies/rules.js';
import { Managers } from './managers/managers.js';
import { Exchange } from './services/exchange.js';
import { Services } from './services/services.js';
import { whereaboutsOf, type Whereabouts } from './whereabouts.js';

export interface Plugins {
  readonly services: Services;
  readonly managers: Managers;
  /** Their round, of any plugin, or undefined if they are in none. Takes a player, a name or an id. */
  readonly whereIs: (player: Player | string) => Whereabouts | undefined;
}

/** Makes `depend` and `softDepend` work, and gives plugins services and managers. */
export const plugins: Feature<Plugins> = {
  name: 'plugins',
  install(engine) {
    const exchange = new Exchange();
    engine.plugins.govern(dependencyRules(engine.log));

    return (mg: Minigame) => {
      const managers = new Managers(mg, exchange);
      engine.plugins.watch(mg, {
        filesReloaded: () => managers.reload(),
        unloading: () => managers.close(),
      });
      return {
        services: new Services(exchange, mg, mg.createScope()),
        managers,
        whereIs: (player) => whereaboutsOf(player, engine.plugins.loaded),
      };
    };
  },
};
