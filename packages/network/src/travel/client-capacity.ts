import type { NetworkContext } from '../context.js';

/**
 * Counts the connected clients and the clients who are on their way, so that no player is sent to
 * this server when it is full.
 */
export class ClientCapacity {
  readonly #context: NetworkContext;
  readonly #ids = new Set<string>();

  constructor(context: NetworkContext) {
    const { engine, gateway } = context;
    this.#context = context;
    // Wait until the host has finished letting the player in.
    engine.everyGame.on('server:connect', ({ player }) =>
      queueMicrotask(() => player.online && gateway.isClient(player) && this.take(player.id)),
    );
    engine.everyGame.on('server:disconnect', ({ player }) => this.free(player.id));
  }

  get remaining(): number {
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
    const { bus, games } = this.#context;
    const full = this.remaining <= 0;
    if (bus.full === full) return;
    bus.setFull(full);
    for (const game of games.values()) game.markAllChanged();
  }
}
