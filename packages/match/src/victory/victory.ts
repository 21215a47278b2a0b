import { assertFunction, guard } from '@arenakit/base';
import {
  Stage,
  type Events,
  type Feature,
  type GameTypes,
  type MGPlayer,
  type Round,
} from '@arenakit/core';
import { results } from '../play/results.js';
import { oncePerTick, perPlay } from '../play/timing.js';
import type { Condition, Verdict } from './conditions.js';
import { scores, type Side } from './scores.js';

/**
 * Checks a game's victory conditions. They are checked each second, and at the end of each tick in
 * which players, scores or the stage changed.
 */
export interface Victory {
  /**
   * Adds conditions. They are checked in order, and the first one that returns a verdict decides.
   */
  when<G extends GameTypes>(...conditions: readonly Condition<G>[]): void;
  /**
   * Sets a stage that follows a verdict, so that the round does not end at once. The stage's phase
   * must be `resetting`. Nothing that happens in it changes the result.
   */
  setPodium(stage: string | undefined): void;
  /** Returns the verdict of this play, or undefined if there is none yet. */
  verdictOf(round: Round): Side | 'draw' | undefined;
  /** Checks the conditions at the end of this tick. Call it if a condition reads your own state. */
  check(round: Round): void;
}

/**
 * The events that can change the answer of a built-in condition. `round:tick` also makes the game's
 * own conditions run each second.
 */
const CHECK_EVENTS = [
  'score:changed',
  'player:spectating',
  'player:eliminated',
  'player:left',
  'round:updated',
  'round:tick',
  'stage:changed',
] as const;

const winnersBy = (verdict: Side | 'draw'): readonly MGPlayer[] =>
  verdict === 'draw' ? [] : verdict.players.filter(({ inRound }) => inRound);

/**
 * Ends a round when a victory condition is met. All conditions are checked together, at the end of
 * a tick.
 *
 * @example
 * ```ts
 * import { firstTo, lastStanding, victory } from 'arenakit/match';
 *
 * mg.use(victory).when(lastStanding(), firstTo(10));
 * ```
 */
export const victory: Feature<Victory> = {
  name: 'victory',
  shared: true,
  install: (engine) => (mg) => {
    const conditions: Condition[] = [];
    let podium: string | undefined;
    const roundScores = mg.use(scores);
    const play = perPlay<{ verdict?: Side | 'draw' }>(mg, () => ({}));

    function judge(round: Round, { timeUp }: { timeUp: boolean }): Verdict | undefined {
      if (round.destroyed || round.phase !== Stage.PLAYING) return undefined;
      const standings = { round, sides: roundScores.sides(round), timeUp };
      let verdict: Verdict | undefined;
      for (const condition of conditions) {
        guard(mg.log, 'A victory condition', () => (verdict ??= condition(standings)), undefined);
      }
      return verdict;
    }

    /** Returns the stage that follows the verdict, or undefined if the round should end. */
    function recordVerdict(round: Round, verdict: Verdict): string | undefined {
      if (verdict !== 'draw' && 'playOn' in verdict) return verdict.playOn;
      play(round).verdict = verdict;
      return podium;
    }

    const check = oncePerTick(engine, (round: Round) => {
      const verdict = judge(round, { timeUp: false });
      if (!verdict) return;
      guard(mg.log, 'Ending by a verdict', conclude, {
        round,
        stage: recordVerdict(round, verdict),
      });
      // A listener has cancelled the change, so play continues without a verdict.
      if (round.phase === Stage.PLAYING) delete play(round).verdict;
    });
    function conclude({ round, stage }: { round: Round; stage: string | undefined }): void {
      if (stage === undefined) round.end();
      else round.setStage(stage);
    }
    for (const change of CHECK_EVENTS) {
      mg.on(change, ({ round }) => round.phase === Stage.PLAYING && check(round));
    }

    /** The game's own stages can lead to the podium, for example when the time of play is up. */
    function judgeBeforePodium({ round, to, cancelled, cancel }: Events['stage:change']): void {
      if (to !== podium || cancelled || play(round).verdict || engine.host.legacyRules) return;
      const verdict = judge(round, { timeUp: round.remainingTime === 0 });
      const stage = verdict && recordVerdict(round, verdict);
      if (stage === undefined || stage === podium) return;
      cancel();
      round.setStage(stage);
    }
    mg.on('stage:change', judgeBeforePodium, -Infinity);

    function fixResult({ round, to }: { round: Round; to: string }): void {
      if (to !== podium || round.phase !== Stage.RESETTING) return;
      const { verdict } = play(round);
      if (verdict) mg.use(results).decide(round, verdict === 'draw' ? [] : verdict.players);
    }
    mg.on('stage:changed', fixResult, Infinity);

    mg.on(
      'round:end',
      (event) => {
        const { round, timeUp } = event;
        const finalVerdict = timeUp ? judge(round, { timeUp }) : undefined;
        const stage = finalVerdict && recordVerdict(round, finalVerdict);
        if (stage !== undefined) {
          round.setStage(stage);
          return event.cancel();
        }
        const { verdict } = play(round);
        if (verdict && event.winners.length === 0) event.winners = winnersBy(verdict);
      },
      Infinity,
    );

    return {
      setPodium(stage) {
        // If the game has no such stage, this throws now and not at the first verdict.
        if (stage !== undefined) mg.during(stage, () => undefined)();
        podium = stage;
      },
      when(...added) {
        for (const condition of added) assertFunction(condition, 'A victory condition');
        // The cast is safe, because a condition receives only this plugin's rounds.
        conditions.push(...(added as readonly Condition[]));
      },
      verdictOf: (round) => play(round).verdict,
      check,
    };
  },
};
