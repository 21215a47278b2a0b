import type { HostPlayer } from '../host/player.js';
import type { Handover } from '../player/belongings.js';
import type { JoinRefusal } from './join.js';
import type { RoundRuntime } from './runtime.js';

/**
 * Places that are kept for some players while their belongings are saved. They cannot act meanwhile,
 * and whatever calls off the join of one calls it off for all.
 */
export class Reservation {
  readonly handovers: readonly Handover[];
  /** Set once the join is off. */
  refusal: JoinRefusal | undefined;
  readonly #round: RoundRuntime;

  constructor(round: RoundRuntime, players: readonly HostPlayer[]) {
    const { services, roster, config } = round;
    const exit = config.get('exitLocation');
    this.#round = round;
    this.handovers = players.map((player) => {
      // By the time that they return, such a world may be gone, or another may have its name.
      const passing = services.temporaryWorlds.has(player.location.world);
      return { player, origin: passing ? services.host.spawn : player.location, exit };
    });
    for (const { id } of players) services.seats.set(id, this);
    roster.reservations = [...roster.reservations, this];
  }

  /** The players have taken their places, or no longer need them. */
  vacate(): void {
    const { services, roster } = this.#round;
    for (const { player } of this.handovers) {
      services.seats.delete(player.id);
      services.interceptors.noteHeldSoon(player);
    }
    roster.reservations = roster.reservations.filter((other) => other !== this);
  }

  /** Returns the reason that counts, which is the first. */
  cancel(reason: JoinRefusal): JoinRefusal {
    if (this.refusal) return this.refusal;
    this.refusal = reason;
    this.vacate();
    for (const handover of this.handovers) this.#round.services.belongings.withdraw(handover);
    this.#round.lease.releaseIfUnused();
    return reason;
  }
}
