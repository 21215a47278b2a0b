import type { ConfigReader } from '../../contracts/config-keys.js';
import type { Host } from '../../contracts/host/host.js';
import type { HostPlayer } from '../../contracts/host/player.js';
import type { Worlds } from '../../kernel/worlds.js';
import type { JoinRefusal } from '../../plugin-api/join.js';
import type { Belongings, PendingDeposit } from '../../recovery/belongings/belongings.js';
import type { ArenaUse } from '../arena-use.js';
import type { PlayerNotifier } from '../round-context.js';

export interface ReservationRound {
  readonly server: {
    readonly host: Host;
    readonly worlds: Worlds;
    readonly belongings: Belongings;
    readonly interceptors: PlayerNotifier;
    readonly players: { readonly seats: Map<string, Reservation> };
  };
  readonly config: ConfigReader;
  readonly arenaUse: ArenaUse;
  readonly roster: { reservations: readonly Reservation[] };
}

/**
 * Keeps seats in a round for a group of players while their belongings are being saved. The players
 * cannot act meanwhile. If the join of one player is cancelled, it is cancelled for all.
 */
export class Reservation {
  readonly pendingDeposits: readonly PendingDeposit[];
  /** The players who count towards `maxPlayers`. The others join only to watch. */
  readonly seated: readonly HostPlayer[];
  /** This is set when the join is cancelled. */
  refusal: JoinRefusal | undefined;
  readonly #round: ReservationRound;

  constructor(
    round: ReservationRound,
    players: readonly HostPlayer[],
    seated: readonly HostPlayer[],
  ) {
    const { server, roster, config } = round;
    const exit = config.get('exitLocation');
    this.#round = round;
    this.seated = seated;
    this.pendingDeposits = players.map((player) => {
      // A temporary world may be gone when the player returns, or another world may have its name.
      const temporary = server.worlds.temporary.has(player.location.world);
      return { player, origin: temporary ? server.host.spawn : player.location, exit };
    });
    for (const { id } of players) server.players.seats.set(id, this);
    roster.reservations = [...roster.reservations, this];
  }

  /** Frees the seats, because the players are joining now or their join is cancelled. */
  releaseSeats(): void {
    const { server, roster } = this.#round;
    for (const { player } of this.pendingDeposits) {
      server.players.seats.delete(player.id);
      server.interceptors.reportHeldItemSoon(player);
    }
    roster.reservations = roster.reservations.filter((other) => other !== this);
  }

  /** Cancels the join. If it was already cancelled, this returns the first reason. */
  cancel(reason: JoinRefusal): JoinRefusal {
    if (this.refusal) return this.refusal;
    this.refusal = reason;
    this.releaseSeats();
    for (const pending of this.pendingDeposits) this.#round.server.belongings.withdraw(pending);
    this.#round.arenaUse.releaseIfUnused();
    return reason;
  }
}
