import { InvalidArgumentError, show } from '@arenakit/base';
import type { Host } from '../../contracts/host/host.js';
import type { HostPlayer } from '../../contracts/host/player.js';
import type { Worlds } from '../../kernel/worlds.js';
import type { Membership } from './membership.js';
import type { Reservation } from './reservation.js';

/**
 * Knows which round each player is in, across all plugins. A player is never in both maps, and that
 * is what keeps a player to one round.
 */
export class PlayerRegistry {
  /** The players who are in a round, by id. */
  readonly members = new Map<string, Membership>();
  /** The players who are joining a round, by id. */
  readonly seats = new Map<string, Reservation>();
  readonly #host: Host;
  readonly #worlds: Worlds;

  constructor(host: Host, worlds: Worlds) {
    this.#host = host;
    this.#worlds = worlds;
  }

  /** Takes a player, a name or an id. */
  idOf(player: { readonly id: string } | string): string {
    if (typeof player === 'string') {
      if (this.members.has(player)) return player;
      return (this.#host.getPlayer(player) ?? this.#host.findPlayer(player))?.id ?? player;
    }
    if (typeof player?.id === 'string') return player.id;
    throw new InvalidArgumentError(`Expected a player, a name or an id, but got ${show(player)}.`);
  }

  /**
   * Returns false for a spectator, and for a player whose belongings are being saved. It is also false
   * for an outsider in a temporary world: an item that they left there would be lost, and an item
   * that they took would be duplicated.
   */
  mayAct(player: HostPlayer): boolean {
    if (this.seats.has(player.id)) return false;
    const member = this.members.get(player.id);
    return member ? member.inPlay : !this.#worlds.temporary.has(player.location.world);
  }
}
