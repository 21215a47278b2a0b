import type { Services } from '../engine/services.js';
import { Scope, type Cancel } from '../events/scope.js';
import type { Player } from '../host/player.js';

/** What features have tied to players' connections. */
export class Connections {
  readonly #services: Services;
  readonly #scopes = new WeakMap<Player, Scope>();

  constructor(services: Services) {
    this.#services = services;
  }

  onEnd(player: Player, cleanup: () => unknown): Cancel {
    const scope = this.#scopes.get(player) ?? new Scope(this.#services, this.#services.channel);
    this.#scopes.set(player, scope);
    const cancel = scope.onClose(cleanup);
    if (!player.online) cancel();
    return cancel;
  }

  end(player: Player): void {
    this.#scopes.get(player)?.close();
  }
}
