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
import { chooseRound, isBeforePlay, listings, type Listing } from '@arenakit/matchmaking';
import { results } from '../play/results.js';
import type { Decision, Entrant } from './bracket.js';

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
}

export const onlinePlayersOf = (mg: Minigame, { ids }: Entrant): Player[] =>
  ids.flatMap((id) => mg.getPlayer(id) ?? []);

const membersOf = ({ players }: Round, { ids }: Entrant): MGPlayer[] =>
  players.filter(({ id }) => ids.includes(id));

/** Runs one match of a tournament, from when both sides are known until it has a winner. */
export class MatchRunner {
  /** The side with the better seed comes first. */
  readonly sides: readonly [Entrant, Entrant];
  readonly #context: MatchContext;
  #booking: { readonly round: Round; readonly release: Cancel } | undefined;
  #pauseLeft: number;
  #secondsAbsent = 0;
  #draws = 0;
  /** The arenas that have refused this match. The set is cleared when no other arena is left. */
  readonly #refusedArenas = new Set<string>();

  constructor(context: MatchContext, a: Entrant, b: Entrant) {
    this.sides = a.seed < b.seed ? [a, b] : [b, a];
    this.#context = context;
    this.#pauseLeft = context.rules.pause;
  }

  onSecond(): void {
    if (this.#booking || --this.#pauseLeft > 0) return;
    const absent = this.sides.filter((side) => !this.#isPresent(side));
    const worst = absent.at(-1);
    if (!worst) this.begin();
    else if (++this.#secondsAbsent >= this.#context.rules.forfeitAfter) this.concede(worst);
  }

  /** Starts the match if the pause is over, both sides are present, and a round is free. */
  begin(): void {
    const { mg, rules } = this.#context;
    const present = this.sides.every((side) => this.#isPresent(side));
    if (this.#booking || this.#pauseLeft > 0 || !present) return;
    const players = this.sides.flatMap((side) => onlinePlayersOf(mg, side));
    const size = players.length;
    const suits = ({ id, arena, players: inside, started, freeSeats }: Listing): boolean =>
      inside === 0 &&
      !started &&
      freeSeats >= size &&
      !this.#refusedArenas.has(id) &&
      (rules.arenas?.includes(arena) ?? true);
    const listing = chooseRound(mg.use(listings).shortlist(suits), { size });
    if (!listing) return this.#refusedArenas.clear();
    this.#refusedArenas.add(listing.id);
    const round = mg.use(listings).open(listing);
    if (round) void this.#enter(round, players);
  }

  /** Gives the match to the other side, unless its play already has winners. */
  concede(loser: Entrant, decision: Decision = 'forfeit'): void {
    const decided = this.#booking && this.#context.mg.use(results).winnersOf(this.#booking.round);
    if (decided?.length) return this.#onResult(decided);
    const winner = this.sides[loser === this.sides[0] ? 1 : 0];
    const round = this.#release();
    if (round?.phase === Stage.PLAYING) {
      round.end({ winners: membersOf(round, winner) });
    } else if (round) this.#context.mg.use(results).abandon(round);
    this.#context.decide(winner, decision);
  }

  cancel(): void {
    const round = this.#release();
    if (round) this.#context.mg.use(results).abandon(round);
  }

  #isPresent(side: Entrant): boolean {
    const { engine, mg } = this.#context;
    const players = onlinePlayersOf(mg, side);
    const isFree = (player: Player): boolean =>
      !player.dead && !engine.memberOf(player) && !engine.isJoining(player);
    return players.length > 0 && players.every(isFree);
  }

  async #enter(round: Round, players: readonly Player[]): Promise<void> {
    const { mg } = this.#context;
    const booking = { round, release: this.#book(round) };
    this.#booking = booking;
    const result = await mg.use(listings).enter(round, players);
    if (this.#booking !== booking) return;
    if (!result.ok) return void this.#release();
    this.#refusedArenas.clear();
    round.start();
  }

  #book(round: Round): Cancel {
    const seedsByPlayer = new Map(
      this.sides.flatMap(({ ids, seed }) => ids.map((id) => [id, seed] as const)),
    );
    const cancelBooking = this.#context.mg.use(listings).book(round, seedsByPlayer);
    const listeners = [
      round.on('player:join', ({ player, cancel }) => {
        if (!seedsByPlayer.has(player.id) && (isBeforePlay(round) || round.joinable)) cancel();
      }),
      round.on('match:decided', (event) => {
        const won = event.results.filter(({ outcome }) => outcome === 'win');
        this.#onResult(won.map(({ player }) => player));
      }),
      // This follows `match:decided`, so it runs only if the round has ended without a result.
      round.on('round:ended', () => this.#prepareReplay(), -Infinity),
      round.on('player:left', ({ player, reason }) => this.#onLeft(round, player, reason)),
      // Play waits for a side that is away. The side forfeits when its `rejoinTime` runs out.
      round.on('round:start', ({ cancel }) => {
        const isAway = (side: Entrant): boolean => membersOf(round, side).every(({ away }) => away);
        if (this.sides.some(isAway)) cancel();
      }),
      round.on('player:rejoined', () => round.start()),
    ];
    return () => {
      cancelBooking();
      for (const stop of listeners) stop();
    };
  }

  #onLeft(round: Round, { id }: MGPlayer, reason: LeaveReason): void {
    const booking = this.#booking;
    const side = this.sides.find(({ ids }) => ids.includes(id));
    const judge = (decision: Decision): void => {
      // After play has stopped, only the play's result decides the match.
      if (!side || this.#booking !== booking || round.phase === Stage.RESETTING) return;
      if (membersOf(round, side).length === 0) this.concede(side, decision);
    };
    // The other side may die in the same tick. The round then ends in a draw.
    if (reason === 'death') this.#context.engine.atEndOfTick(() => judge('played'));
    else judge('forfeit');
  }

  #onResult(won: readonly MGPlayer[]): void {
    const { decide, rules } = this.#context;
    const winners = this.sides.filter(({ ids }) => won.some(({ id }) => ids.includes(id)));
    this.#prepareReplay();
    if (winners[0] && winners.length === 1) decide(winners[0], 'played');
    else if (this.#draws++ >= rules.replays) decide(this.sides[0], 'seed');
  }

  #prepareReplay(): void {
    this.#release();
    this.#pauseLeft = this.#context.rules.pause;
    this.#secondsAbsent = 0;
  }

  #release(): Round | undefined {
    const booking = this.#booking;
    this.#booking = undefined;
    booking?.release();
    return booking?.round;
  }
}
