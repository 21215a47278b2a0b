import type { Context } from '../context.js';

/** Counts clients and those on their way, so that nobody is sent here only to be turned away. */
export class Capacity {
  readonly #context: Context;
  readonly #ids = new Set<string>();

  constructor(context: Context) {
    const { engine, gateway } = context;
    this.#context = context;
    // Later, once the host has finished letting them in.
    engine.everyGame.on('server:connect', ({ player }) =>
      queueMicrotask(() => player.online && gateway.isClient(player) && this.take(player.id)),
    );
    engine.everyGame.on('server:disconnect', ({ player }) => this.free(player.id));
  }

  get left(): number {
    return this.#context.gateway.maxPlayers - this.#ids.size;
  }

  take(id: string): void {
    this.#ids.add(id);
    this.#publish();
  }

  free(id: string): void {
    this.#ids.delete(id);
    this.#publish();
  }

  #publish(): void {
    const { station, games } = this.#context;
    if (station.full === this.left <= 0) return;
    station.full = !station.full;
    for (const game of games.values()) game.touchAll();
  }
}
