import { define, param, type Definition, type Situation } from '@arenakit/actions';
import { Stage, type MGPlayer, type Round } from '@arenakit/core';
import { scores, type Scores } from '@arenakit/match';
import { gameOf } from './round-actions.js';

const scoresOf = (round: Round, situation: Situation): Scores =>
  gameOf(round, situation).use(scores);

export function scoring(): Definition[] {
  const points = param.number().default(1).describe('May be negative.');
  const scoreOf = (member: MGPlayer | undefined, situation: Situation): number =>
    member ? scoresOf(member.round, situation).of(member) : 0;
  return [
    define.action('score', {
      entity: 'player',
      description: 'Gives points to them and their team, during play.',
      parameters: { points },
      run(player, values, situation) {
        const member = situation.memberOf(player);
        if (member?.round.phase === Stage.PLAYING)
          scoresOf(member.round, situation).add(member, values.points);
      },
    }),
    define.action('team-score', {
      entity: 'team',
      description: 'Gives points to the team alone, during play.',
      parameters: { points },
      run({ round, id }, values, situation) {
        if (round.phase === Stage.PLAYING)
          scoresOf(round, situation).addToTeam(round, id, values.points);
      },
    }),
    define.filter('has-score', {
      entity: 'player',
      description: 'They have at least this many points of their own.',
      parameters: { points: param.number() },
      test: (player, values, situation) =>
        scoreOf(situation.memberOf(player), situation) >= values.points,
    }),
    define.value('score', {
      entity: 'player',
      description: 'Their own points.',
      get: (player, situation) =>
        scoreOf(situation.memberOf(player) ?? situation.memberAtTrigger(player), situation),
    }),
    define.value('team-score', {
      entity: 'team',
      description: "The team's points.",
      get: ({ round, id }, situation) => scoresOf(round, situation).ofTeam(round, id),
    }),
  ];
}
