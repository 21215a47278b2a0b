import type { FeatureContext, Minigame, Player } from '@arenakit/core';
import { Managers } from './managers/managers.js';
import { Exchange } from './services/exchange.js';
import { Services } from './services/services.js';
import { whereaboutsOf, type Whereabouts } from './whereabouts.js';

/** What `mg.use(plugins)` gives. */
export interface Plugins {
  readonly services: Services;
  readonly managers: Managers;
  /** Their round, of any plugin, or undefined if they are in none. Takes a player, a name or an id. */
  readonly whereIs: (player: Player | string) => Whereabouts | undefined;
}

/** What `mg.use(plugins)` gives each plugin of one engine. */
export function cooperation(engine: FeatureContext): (mg: Minigame) => Plugins {
  const exchange = new Exchange();
  return (mg) => {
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
}
