import type { HostPlayer } from '../host/player.js';
import type { Handover } from '../player/belongings.js';
import type { JoinRefusal } from './join.js';
import type { RoundRuntime } from './runtime.js';

/** A place that is kept for a player while their belongings are saved. They cannot act meanwhile. */
export class Seat {
  readonly handover: Handover;
  /** Set once the join is off. */
  refusal: JoinRefusal | undefined;
  readonly #round: RoundRuntime;

  constructor(round: RoundRuntime, player: HostPlayer) {
    this.#round = round;
    this.handover = { player, origin: player.location, exit: round.config.get('exitLocation') };
    round.services.seats.set(player.id, this);
    round.roster.seats = [...round.roster.seats, this];
  }

  /** The player has taken it, or no longer needs it. */
  vacate(): void {
    const { services, roster } = this.#round;
    services.seats.delete(this.handover.player.id);
    services.interceptors.noteHeldSoon(this.handover.player);
    roster.seats = roster.seats.filter((seat) => seat !== this);
  }

  /** Returns the reason that counts, which is the first. */
  cancel(reason: JoinRefusal): JoinRefusal {
    if (this.refusal) return this.refusal;
    this.vacate();
    this.#round.services.belongings.withdraw(this.handover);
    this.#round.lease.releaseIfUnused();
    return (this.refusal = reason);
  }
}
