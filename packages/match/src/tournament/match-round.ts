import {
  Stage,
  type Cancel,
  type FeatureContext,
  type LeaveReason,
  type MGPlayer,
  type Minigame,
  type Player,
  type Round,
} from '@arenakit/core';
import { isBeforePlay, listings, type SeatingResult } from '@arenakit/matchmaking';
import type { Decision, Entrant } from './bracket.js';

/** How often a start that the game has refused is tried again. */
const RETRY_SECONDS = 5;
/** A game that keeps sending the round back to waiting will never let it play. */
const MOST_COUNTDOWNS = 5;

interface MatchRoundOptions {
  readonly engine: FeatureContext;
  readonly mg: Minigame;
  readonly sides: readonly Entrant[];
  readonly onResult: (winners: readonly MGPlayer[]) => void;
  readonly onNoResult: () => void;
  readonly onSideLeft: (side: Entrant, decision: Decision) => void;
}

/** A round that is booked for one match. It keeps other players out, and gets play started. */
export class MatchRound {
  readonly round: Round;
  /** The side of a player whose join a listener has cancelled. */
  refusedSide: Entrant | undefined;
  readonly #options: MatchRoundOptions;
  readonly #cleanups: Cancel[];
  #countdowns = 0;
  /** For how many seconds play has been due, and has not started although both sides are here. */
  #secondsStalled = 0;
  #status: 'entering' | 'entered' | 'released' = 'entering';

  constructor(round: Round, options: MatchRoundOptions) {
    this.round = round;
    this.#options = options;
    const { mg, sides, onResult, onNoResult } = options;
    const seeds = sides.flatMap(({ ids, seed }) => ids.map((id) => [id, seed] as const));
    this.#cleanups = [
      mg.use(listings).book(round, new Map(seeds)),
      round.on('player:join', ({ player, cancel }) => {
        if (!this.#sideOf(player) && round.hasSeat(player)) cancel();
      }),
      round.on(
        'player:join',
        ({ player, cancelled }) => cancelled && (this.refusedSide ??= this.#sideOf(player)),
        -Infinity,
      ),
      round.on('match:decided', ({ results }) => {
        onResult(results.filter(({ outcome }) => outcome === 'win').map(({ player }) => player));
      }),
      // This follows `match:decided`, so it runs only if the round has ended without a result.
      round.on(
        'round:ended',
        ({ reason }) => reason === 'unload' || reason === 'shutdown' || onNoResult(),
        -Infinity,
      ),
      round.on('player:left', ({ player, reason }) => this.#onLeft(player, reason)),
      // Play waits for a side that is away. The side forfeits when its `rejoinTime` runs out.
      round.on('round:start', ({ cancel }) => this.awaySide && cancel()),
      round.on('player:rejoined', () => this.#start()),
      round.on('round:preparing', () => this.#countdowns++),
    ];
  }

  /** The side that play waits for, because all of its players are away. */
  get awaySide(): Entrant | undefined {
    if (this.#status !== 'entered' || !isBeforePlay(this.round)) return undefined;
    return this.#options.sides.find((side) => this.membersOf(side).every(({ away }) => away));
  }

  membersOf({ ids }: Entrant): MGPlayer[] {
    return this.round.players.filter((it) => ids.includes(it.id) && this.round.hasSeat(it));
  }

  async enter(players: readonly Player[]): Promise<SeatingResult> {
    const result = await this.#options.mg.use(listings).enter(this.round, players);
    if (result.ok && this.#status === 'entering') this.#status = 'entered';
    this.#start();
    return result;
  }

  /** Returns true if the game has kept play from starting for this long, or too many times. */
  isStuck(seconds: number): boolean {
    const tooOften = this.#countdowns > MOST_COUNTDOWNS;
    return isBeforePlay(this.round) && (this.#secondsStalled >= seconds || tooOften);
  }

  /** A countdown is cancelled below `minPlayers`. This starts it again, short-handed. */
  onSecond(): void {
    const { round } = this;
    if (this.#status !== 'entered' || !isBeforePlay(round) || this.awaySide) return;
    if (this.#secondsStalled % RETRY_SECONDS === 0) this.#start();
    if (round.destroyed || !isBeforePlay(round)) return;
    if (round.stage === Stage.WAITING || round.remainingTime === 0) this.#secondsStalled++;
  }

  release(): void {
    this.#status = 'released';
    for (const cleanup of this.#cleanups) cleanup();
  }

  #start(): void {
    if (this.#status === 'entered' && !this.round.destroyed && !this.awaySide) this.round.start();
  }

  #sideOf({ id }: { readonly id: string }): Entrant | undefined {
    return this.#options.sides.find(({ ids }) => ids.includes(id));
  }

  #onLeft(player: MGPlayer, reason: LeaveReason): void {
    const side = this.#sideOf(player);
    const judge = (decision: Decision): void => {
      // After play has stopped, only the play's result decides the match.
      if (!side || this.#status === 'released' || this.round.phase === Stage.RESETTING) return;
      if (this.membersOf(side).length === 0) this.#options.onSideLeft(side, decision);
    };
    // The other side may die in the same tick. The round then ends in a draw.
    if (reason === 'death') this.#options.engine.atEndOfTick(() => judge('played'));
    else judge('forfeit');
  }
}
