import { Stage, type Cancellable, type Round } from '@arenakit/core';
import { listings } from '@arenakit/matchmaking';
import type { Context } from '../context.js';
import type { Showcase } from '../directory/showcase.js';

/** The seats that are kept for players on their way here. Nobody else gets them, and play waits. */
export class Seats {
  readonly #context: Context;
  readonly #kept = new WeakMap<Round, number>();

  constructor(context: Context) {
    this.#context = context;
  }

  keptIn(round: Round): number {
    return this.#kept.get(round) ?? 0;
  }

  /** The queue knows of kept seats. This holds for every other way into a round. */
  guard(game: Showcase): void {
    const { station, travelling } = this.#context;
    const { mg } = game;
    mg.on(
      'player:join',
      ({ round, player, cancel }) => {
        // Their own seat is counted as taken by now.
        const promised = round.freeSeats < this.keptIn(round);
        if (promised || travelling.has(player.id) || !station.hosting) cancel();
      },
      Infinity,
    );

    const delay = ({ round, cancel }: { round: Round } & Cancellable, shutsOut: boolean): void => {
      if (!station.hosting && round.phase === Stage.WAITING) cancel();
      if (!shutsOut || this.keptIn(round) === 0) return;
      cancel();
      game.delayed.add(round);
      game.touch(round.id);
    };
    mg.on(
      'round:prepare',
      (event) => delay(event, !event.round.config.get('allowJoinWhilePreparing')),
      Infinity,
    );
    mg.on('round:start', (event) => delay(event, true), Infinity);
  }

  /** A negative number gives seats back. */
  keep(game: Showcase, round: Round, seats: number): void {
    this.#kept.set(round, this.keptIn(round) + seats);
    if (!round.destroyed) game.touch(round.id);
  }

  /** After seats were given back, and whoever came for them is in. */
  resume(game: Showcase, round: Round): void {
    if (round.destroyed) return;
    game.touch(round.id);
    game.mg.use(listings).notifySeatsChanged();
    if (this.keptIn(round) > 0) return;
    const delayed = game.delayed.delete(round);
    // A countdown that was held up asks again by itself.
    if (round.stage !== Stage.WAITING) return;
    const enough = round.alivePlayers.length >= Math.max(1, round.config.get('minPlayers'));
    if (delayed && enough) round.start();
    // Entering with nobody closes a copy that was opened in vain.
    else void game.mg.use(listings).enter(round, []);
  }
}
