import { define, param, type Definition, type Situation } from '@arenakit/actions';
import { Stage, type MGPlayer, type Round } from '@arenakit/core';
import { scores, type Scores } from '@arenakit/match';
import { gameOf } from './play.js';

const scoresOf = (round: Round, now: Situation): Scores => gameOf(round, now).use(scores);

export function scoring(): Definition[] {
  const points = param.number().default(1).describe('May be negative.');
  const scoreOf = (member: MGPlayer | undefined, now: Situation): number =>
    member ? scoresOf(member.round, now).of(member) : 0;
  return [
    define.action('score', {
      entity: 'player',
      description: 'Gives points to them and their team, during play.',
      parameters: { points },
      run(player, values, now) {
        const member = now.memberOf(player);
        if (member?.round.phase === Stage.PLAYING)
          scoresOf(member.round, now).add(member, values.points);
      },
    }),
    define.action('team-score', {
      entity: 'team',
      description: 'Gives points to the team alone, during play.',
      parameters: { points },
      run({ round, id }, values, now) {
        if (round.phase === Stage.PLAYING) scoresOf(round, now).addToTeam(round, id, values.points);
      },
    }),
    define.filter('has-score', {
      entity: 'player',
      description: 'They have at least this many points of their own.',
      parameters: { points: param.number() },
      test: (player, values, now) => scoreOf(now.memberOf(player), now) >= values.points,
    }),
    define.value('score', {
      entity: 'player',
      description: 'Their own points.',
      get: (player, now) => scoreOf(now.memberOf(player) ?? now.memberThen(player), now),
    }),
    define.value('team-score', {
      entity: 'team',
      description: "The team's points.",
      get: ({ round, id }, now) => scoresOf(round, now).ofTeam(round, id),
    }),
  ];
}
