import {
  Stage,
  type FeatureContext,
  type MGPlayer,
  type Minigame,
  type Player,
} from '@arenakit/core';
import { listings, seatedRoundOf, stopWatching, type Listing } from '@arenakit/matchmaking';
import { results } from '../play/results.js';
import type { Decision, Entrant } from './bracket.js';
import { onlinePlayersOf, tell, type EntrantValues } from './entrants.js';
import { MatchRound } from './match-round.js';
import { RoundFinder } from './round-finder.js';

/** The `TournamentOptions`, with the defaults filled in. */
export interface TournamentRules {
  readonly arenas: readonly string[] | undefined;
  readonly pause: number;
  readonly forfeitAfter: number;
  readonly replays: number;
}

interface MatchContext {
  readonly engine: FeatureContext;
  readonly mg: Minigame;
  readonly rules: TournamentRules;
  readonly decide: (winner: Entrant, decision: Decision) => void;
  /** Called if no arena can hold the match. */
  readonly giveUp: () => void;
}

/** A match waits at least this long for an arena, even if `forfeitAfter` is less. */
const SHORTEST_WAIT_SECONDS = 5;
/** After this many rounds have ended without a result, the better seed wins. */
const MOST_ROUNDS_WITHOUT_RESULT = 5;

/** Runs one match of a tournament, from when both sides are known until it has a winner. */
export class MatchRunner {
  /** The side with the better seed comes first. */
  readonly sides: readonly [Entrant, Entrant];
  readonly #context: MatchContext;
  #finder: RoundFinder;
  #booked: { readonly match: MatchRound; readonly listing: Listing } | undefined;
  #refusedSide: Entrant | undefined;
  #pauseLeft: number;
  #secondsAbsent = 0;
  #secondsWithoutRound = 0;
  #draws = 0;
  #roundsWithoutResult = 0;
  /** The reason for the wait that the players were last told. */
  #explained: string | undefined;

  constructor(context: MatchContext, a: Entrant, b: Entrant) {
    this.sides = a.seed < b.seed ? [a, b] : [b, a];
    this.#context = context;
    this.#finder = new RoundFinder(context.mg, context.rules.arenas);
    this.#pauseLeft = context.rules.pause;
  }

  onSecond(): void {
    if (this.#booked) return this.#watchStart(this.#booked.match, this.#booked.listing);
    if (--this.#pauseLeft > 0) return;
    const worst = this.sides.filter((side) => !this.#isPresent(side)).at(-1);
    if (!worst) this.#waitForRound();
    else if (++this.#secondsAbsent >= this.#context.rules.forfeitAfter) this.concede(worst);
    else this.#explain('waits-for-side', { name: worst });
  }

  /** Starts the match if the pause is over, both sides are present, and a round is free. */
  begin(): void {
    const { engine, mg } = this.#context;
    const present = this.sides.every((side) => this.#isPresent(side));
    if (this.#booked || this.#pauseLeft > 0 || !present) return;
    const players = this.#players;
    const listing = this.#finder.next(players.length);
    if (!listing) return;
    if (stopWatching(engine, players)) return this.begin();
    this.#finder.markTried(listing);
    const round = mg.use(listings).open(listing);
    if (!round) return this.#finder.markFailed(listing);
    const match = new MatchRound(round, {
      engine,
      mg,
      sides: this.sides,
      onResult: (winners) => this.#onResult(winners),
      onNoResult: () => this.#onNoResult(),
      onSideLeft: (side, decision) => this.concede(side, decision),
    });
    void this.#enter(match, listing, players);
  }

  /** Gives the match to the other side, unless its play already has winners. */
  concede(loser: Entrant, decision: Decision = 'forfeit'): void {
    const match = this.#booked?.match;
    const decided = match && this.#context.mg.use(results).winnersOf(match.round);
    if (decided?.length) return this.#onResult(decided);
    const winner = this.sides[loser === this.sides[0] ? 1 : 0];
    if (match?.round.phase === Stage.PLAYING) {
      this.#release();
      match.round.end({ winners: match.membersOf(winner) });
    } else this.cancel();
    this.#context.decide(winner, decision);
  }

  /** Ends the match's round, if it has one, without a result. */
  cancel(): void {
    const round = this.#booked?.match.round;
    this.#release();
    if (round && !round.destroyed) this.#context.mg.use(results).abandon(round);
  }

  get #players(): Player[] {
    return this.sides.flatMap((side) => onlinePlayersOf(this.#context.mg, side));
  }

  get #longestWait(): number {
    return Math.max(this.#context.rules.forfeitAfter, SHORTEST_WAIT_SECONDS);
  }

  #isPresent(side: Entrant): boolean {
    const { engine, mg } = this.#context;
    const players = onlinePlayersOf(mg, side);
    const isFree = (player: Player): boolean =>
      !player.dead && !seatedRoundOf(engine, player) && !engine.isJoining(player);
    return players.length > 0 && players.every(isFree);
  }

  #waitForRound(): void {
    const size = this.#players.length;
    const overdue = ++this.#secondsWithoutRound > this.#longestWait;
    if (overdue && !this.#finder.ruleOutFailed(size)) {
      return this.#refusedSide ? this.concede(this.#refusedSide) : this.#context.giveUp();
    }
    this.begin();
    if (this.#booked) return;
    this.#explain('waits-for-arena');
    if (this.#secondsWithoutRound % this.#longestWait === 0) this.#finder.clearWaitingRound(size);
  }

  #watchStart(match: MatchRound, listing: Listing): void {
    const { awaySide } = match;
    if (awaySide) return this.#explain('waits-for-side', { name: awaySide });
    match.onSecond();
    if (this.#booked?.match !== match || !match.isStuck(this.#longestWait)) return;
    this.#finder.markFailed(listing);
    this.#finder.ruleOutFailed(this.#players.length);
    this.#secondsWithoutRound = this.#longestWait;
    this.cancel();
  }

  async #enter(match: MatchRound, listing: Listing, players: readonly Player[]): Promise<void> {
    this.#booked = { match, listing };
    const result = await match.enter(players);
    if (this.#booked?.match !== match) return;
    this.#refusedSide = match.refusedSide;
    if (result.ok) return void (this.#explained = undefined);
    // An overlapping arena will become free, and a missing player is waited for.
    const passes = ['occupied', 'resetting', 'offline', 'dead'].includes(result.reason);
    if (!passes) this.#finder.markFailed(listing);
    this.#release();
  }

  #onResult(won: readonly MGPlayer[]): void {
    const { decide, rules } = this.#context;
    const winners = this.sides.filter(({ ids }) => won.some(({ id }) => ids.includes(id)));
    this.#release();
    if (winners[0] && winners.length === 1) decide(winners[0], 'played');
    else if (this.#draws++ >= rules.replays) decide(this.sides[0], 'seed');
    else this.#playAgain();
  }

  #onNoResult(): void {
    this.#release();
    if (++this.#roundsWithoutResult < MOST_ROUNDS_WITHOUT_RESULT) this.#playAgain();
    else this.#context.decide(this.sides[0], 'seed');
  }

  #playAgain(): void {
    const { mg, rules } = this.#context;
    this.#finder = new RoundFinder(mg, rules.arenas);
    this.#pauseLeft = rules.pause;
    this.#secondsAbsent = 0;
    this.#secondsWithoutRound = 0;
    this.#explain('again');
  }

  /** Tells the players why they wait, unless that is what they were last told. */
  #explain(key: string, values?: EntrantValues): void {
    if (this.#explained !== key) tell(this.#context, this.#players, key, values);
    this.#explained = key;
  }

  #release(): void {
    this.#booked?.match.release();
    this.#booked = undefined;
  }
}
