import type { Cancel } from '@arenakit/base';
import type { Player } from '../contracts/host/player.js';
import type { Channel } from '../kernel/channel.js';
import { Scope, type ScopeOwner } from '../plugin-api/scope.js';

/** Keeps the clean-ups that features want to run when a player disconnects. */
export class Connections {
  readonly #owner: ScopeOwner;
  readonly #channel: Channel;
  readonly #scopes = new WeakMap<Player, Scope>();

  constructor(owner: ScopeOwner, channel: Channel) {
    this.#owner = owner;
    this.#channel = channel;
  }

  onEnd(player: Player, cleanup: () => unknown): Cancel {
    const scope = this.#scopes.get(player) ?? new Scope(this.#owner, this.#channel);
    this.#scopes.set(player, scope);
    const cancel = scope.onClose(cleanup);
    if (!player.online) cancel();
    return cancel;
  }

  end(player: Player): void {
    this.#scopes.get(player)?.close();
  }
}
