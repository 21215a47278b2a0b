import {
  Stage,
  TICKS_PER_SECOND,
  type EndReason,
  type Events,
  type Feature,
  type MGPlayer,
  type Minigame,
  type Round,
} from '@arenakit/core';
import { Contestants, isStanding } from './contestants.js';
import { resultOf, summarize, type PlayerResult, type PlaySummary } from './play-result.js';
import { onPlayBegin, perPlay } from './timing.js';

export type { Outcome, PlayerResult } from './play-result.js';

declare module '@arenakit/core' {
  interface FeatureEvents {
    /**
     * A play has ended in a win or a draw. The players who stayed to the end are still in the
     * round.
     */
    'match:decided': {
      readonly round: Round;
      readonly results: readonly PlayerResult[];
      /**
       * The results that earn a reward. Their players were in the round when the play was decided.
       * The list is empty if the play was shorter than `minPlayingTime`.
       */
      readonly rewarded: readonly PlayerResult[];
      /** False if the play was shorter than `minPlayingTime`. It then changes no rating. */
      readonly rated: boolean;
    };
  }
}

/**
 * Tracks the contestants of each play. A play counts if `round.end`, a verdict or the time limit
 * ends it, or if its last players die together.
 */
export interface Results {
  /**
   * Returns everyone who has taken part in this play, even if they are out or have left. Players
   * who only watched are not included.
   */
  contestants(round: Round): readonly MGPlayer[];
  /** Ends the round without a result for any player. A result that is already decided stands. */
  abandon(round: Round): void;
  /**
   * Ends the round with a loss for every contestant. Use it in a game that players play together. A
   * result that is already decided stands.
   */
  defeat(round: Round): void;
  /** @internal Fixes the winners of a play that has stopped, while its round goes on. */
  decide(round: Round, winners: readonly MGPlayer[]): void;
  /** @internal Returns the winners that `decide` has fixed. The list is empty for a draw. */
  winnersOf(round: Round): readonly MGPlayer[] | undefined;
}

/** The ways to end a round without a winner and without a draw. */
type Ending = 'abandoned' | 'defeated';

interface Play {
  readonly contestants: Contestants;
  startedAt?: number;
  summary?: PlaySummary;
  winners?: readonly MGPlayer[] | undefined;
  ending?: Ending | undefined;
}

const COUNTED_END_REASONS: readonly EndReason[] = ['request', 'time'];

/** Returns whether a play that ends for this reason has a result. */
function counts({ winners, ending, summary }: Play, reason: EndReason): boolean {
  if (winners) return true;
  if (ending === 'abandoned') return false;
  return reason === 'empty' ? summary?.diedTogether === true : COUNTED_END_REASONS.includes(reason);
}

/** Keeps each play's `Contestants` up to date. */
function trackContestants(mg: Minigame, playOf: (round: Round) => Play): void {
  function update({ round, player }: { round: Round; player: MGPlayer }): void {
    if (round.phase !== Stage.PLAYING) return;
    if (!isStanding(player)) playOf(round).contestants.setOut(player);
    else if (!player.spectating) playOf(round).contestants.setStanding(player);
  }
  onPlayBegin(mg, (round) => {
    for (const player of round.alivePlayers) playOf(round).contestants.setStanding(player);
  });
  // These run after the listeners of `teams`, which may find no room for a player.
  mg.on('player:joined', update, Number.MAX_VALUE);
  mg.on('player:spectating', update, Number.MAX_VALUE);
  mg.on('player:eliminated', update, Infinity);
  mg.on(
    'player:left',
    ({ round, player, reason }) => {
      if (round.phase !== Stage.PLAYING) return;
      playOf(round).contestants.setOut(player, { removedByDeath: reason === 'death' });
    },
    Infinity,
  );
}

/**
 * Works out who took part in a play, and each player's outcome. Stats, rewards and victory use this
 * feature.
 *
 * @example
 * ```ts
 * import { results } from 'arenakit/match';
 *
 * mg.use(results);
 * mg.on('match:decided', (event) => {
 *   for (const { player, outcome } of event.results) mg.log.info(`${player.name}: ${outcome}`);
 * });
 * ```
 */
export const results: Feature<Results> = {
  name: 'results',
  shared: true,
  install: (engine) => (mg) => {
    const playOf = perPlay<Play>(mg, () => ({
      contestants: new Contestants((run) => engine.atEndOfTick(run)),
    }));
    trackContestants(mg, playOf);
    /**
     * During a stage change, `round.end` takes effect later. This map keeps the request until then.
     */
    const requests = new WeakMap<Round, Ending>();
    function endAs(ending: Ending, round: Round): void {
      requests.set(round, ending);
      round.end();
    }
    onPlayBegin(mg, (round) => {
      requests.delete(round);
      playOf(round).startedAt = engine.scheduler.now;
    });

    /** Any change from a stage of play may be the one that stops the play, so the last one counts. */
    function takeSummary({ round }: { round: Round }): void {
      if (round.phase !== Stage.PLAYING) return;
      const play = playOf(round);
      const ticks = engine.scheduler.now - (play.startedAt ?? 0);
      play.winners = undefined;
      play.summary = summarize(play.contestants, {
        longEnough: ticks >= round.config.get('minPlayingTime') * TICKS_PER_SECOND,
        legacyRules: engine.host.legacyRules === true,
      });
    }
    mg.on('stage:change', takeSummary, -Infinity);

    const winnersOf = (round: Round): readonly MGPlayer[] | undefined =>
      round.phase === Stage.PLAYING ? undefined : playOf(round).winners;
    function keepWinners(event: Events['round:end']): void {
      event.winners = winnersOf(event.round) ?? event.winners;
    }
    // The game's own listeners see the decided winners, and cannot replace them.
    mg.on('round:end', keepWinners, Infinity);
    mg.on('round:end', keepWinners, -Infinity);
    mg.on('round:end', ({ round }) => {
      playOf(round).ending = requests.get(round);
      requests.delete(round);
    });

    mg.on(
      'round:ended',
      ({ round, reason, winners }) => {
        const play = playOf(round);
        if (!play.summary?.contestants.length || !counts(play, reason)) return;
        const result =
          play.ending === 'defeated' && !play.winners
            ? resultOf({ ...play.summary, unbeaten: new Set() }, [])
            : resultOf(play.summary, play.winners ?? winners);
        round.emit('match:decided', { round, ...result });
      },
      -Infinity,
    );

    return {
      contestants: (round) => playOf(round).contestants.all,
      abandon: (round) => endAs('abandoned', round),
      defeat: (round) => endAs('defeated', round),
      decide: (round, winners) => void (playOf(round).winners ??= Object.freeze([...winners])),
      winnersOf,
    };
  },
};
