import { assertFunction, guard } from '@arenakit/base';
import { Stage, type Feature, type GameTypes, type MGPlayer, type Round } from '@arenakit/core';
import { oncePerTick, perPlay } from '../play/timing.js';
import type { Condition, Verdict } from './conditions.js';
import { scores, type Side } from './scores.js';

/** Conditions are asked after a tick that changed players, scores or the stage, and each second. */
export interface Victory {
  /** Adds conditions. They are asked in order, and the first with a verdict decides. */
  when<G extends GameTypes>(...conditions: readonly Condition<G>[]): void;
  /** A stage of phase `resetting` that a verdict leads to, in place of ending the round at once. */
  setPodium(stage: string | undefined): void;
  /** Once this play has one. */
  verdictOf(round: Round): Side | 'draw' | undefined;
  /** Has the round judged at the end of this tick: for a condition that reads your own state. */
  check(round: Round): void;
}

/** All that the built-in conditions depend on, and each second for the game's own. */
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

/** Ends rounds by conditions, which are judged together at the end of a tick. */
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

    /** The stage that the verdict leads to, unless it ends the round. */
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
      // A listener has refused, so play goes on undecided.
      if (round.phase === Stage.PLAYING) delete play(round).verdict;
    });
    function conclude({ round, stage }: { round: Round; stage: string | undefined }): void {
      if (stage === undefined) round.end();
      else round.setStage(stage);
    }
    for (const change of CHECK_EVENTS) {
      mg.on(change, ({ round }) => round.phase === Stage.PLAYING && check(round));
    }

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
        // Throws now, and not at the first verdict, if the game has no such stage.
        if (stage !== undefined) mg.during(stage, () => undefined)();
        podium = stage;
      },
      when(...added) {
        for (const condition of added) assertFunction(condition, 'A victory condition');
        // Each is only ever handed this plugin's rounds.
        conditions.push(...(added as readonly Condition[]));
      },
      verdictOf: (round) => play(round).verdict,
      check,
    };
  },
};
