import { Stage, type Cancellable, type Round } from '@arenakit/core';
import { listings } from '@arenakit/matchmaking';
import type { NetworkContext } from '../context.js';
import type { LocalListings } from '../directory/local-listings.js';

/**
 * Counts the seats that are reserved for players on their way to this server. No other player gets
 * those seats, and the round does not start until the reservations have ended.
 */
export class ReservedSeats {
  readonly #context: NetworkContext;
  readonly #counts = new WeakMap<Round, number>();

  constructor(context: NetworkContext) {
    this.#context = context;
  }

  reservedIn(round: Round): number {
    return this.#counts.get(round) ?? 0;
  }

  /**
   * Protects the reserved seats of a game. The queue already avoids them, but a player can join a
   * round in other ways too.
   */
  guard(game: LocalListings): void {
    const { bus, travelling } = this.#context;
    const { mg } = game;
    mg.on(
      'player:join',
      ({ round, player, cancel }) => {
        // `freeSeats` already counts the joining player's seat as taken.
        const seatIsReserved = round.freeSeats < this.reservedIn(round);
        if (seatIsReserved || travelling.has(player.id) || !bus.hosting) cancel();
      },
      Infinity,
    );

    const delay = (
      { round, cancel }: { round: Round } & Cancellable,
      blocksArrivals: boolean,
    ): void => {
      if (!bus.hosting && round.phase === Stage.WAITING) cancel();
      if (!blocksArrivals || this.reservedIn(round) === 0) return;
      cancel();
      game.markDelayed(round);
    };
    mg.on(
      'round:prepare',
      (event) => delay(event, !event.round.config.get('allowJoinWhilePreparing')),
      Infinity,
    );
    mg.on('round:start', (event) => delay(event, true), Infinity);
  }

  /** Reserves seats in a round. A negative number releases seats. */
  reserve(game: LocalListings, round: Round, seats: number): void {
    this.#counts.set(round, this.reservedIn(round) + seats);
    if (!round.destroyed) game.markChanged(round.id);
  }

  /** Lets a round continue. Call it after releasing seats and seating the players who arrived. */
  resume(game: LocalListings, round: Round): void {
    if (round.destroyed) return;
    game.markChanged(round.id);
    game.mg.use(listings).notifySeatsChanged();
    if (this.reservedIn(round) > 0) return;
    const delayed = game.clearDelay(round);
    // A countdown that was delayed tries to start the round again by itself.
    if (round.stage !== Stage.WAITING) return;
    if (delayed && round.hasEnoughPlayers) round.startWithMinimum();
    // Entering with no players destroys a copy that was opened but never used.
    else void game.mg.use(listings).enter(round, []);
  }
}
