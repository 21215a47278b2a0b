import type { Cancel, FeatureContext, Minigame } from '@arenakit/core';

type Subscribe = (mg: Minigame) => Cancel;

/** Subscribes to every plugin, those that are loaded later included. */
export class Hearing {
  readonly #engine: FeatureContext;
  readonly #games = new Set<Minigame>();
  readonly #subscriptions = new Map<Subscribe, Map<Minigame, Cancel>>();
  #stopWatching: Cancel | undefined;

  constructor(engine: FeatureContext) {
    this.#engine = engine;
  }

  add(subscribe: Subscribe): Cancel {
    // A plugin that never uses this feature is found when someone is about to join a round.
    this.#stopWatching ??= this.#engine.intercept({ departing: () => this.findGames() });
    const cancels = new Map(Array.from(this.#games, (mg) => [mg, subscribe(mg)]));
    this.#subscriptions.set(subscribe, cancels);
    this.findGames();
    return () => {
      this.#subscriptions.delete(subscribe);
      for (const cancel of cancels.values()) cancel();
      if (this.#subscriptions.size > 0) return;
      this.#stopWatching?.();
      this.#stopWatching = undefined;
    };
  }

  findGames(): void {
    for (const mg of this.#engine.plugins.loaded) {
      if (this.#games.has(mg)) continue;
      this.#games.add(mg);
      for (const [subscribe, cancels] of this.#subscriptions) cancels.set(mg, subscribe(mg));
      mg.onClose(() => {
        this.#games.delete(mg);
        for (const cancels of this.#subscriptions.values()) cancels.delete(mg);
      });
    }
  }
}
