import { definePlugin, type GameTypes } from 'arenakit';
import { kits, stats, teams, victory, type Condition } from 'arenakit/match';
import { expectTypeOf, it } from 'vitest';

it('knows the names of teams, kits and counters, and the state that a condition reads', () => {
  const flooded: Condition<GameTypes & { state: { level: number } }> = ({ round }) =>
    round.state.level > 9 ? 'draw' : undefined;

  definePlugin({
    name: 'Game',
    state: { level: 0 },
    setup(mg) {
      const sides = mg.use(teams).define({ red: { color: 'red' }, blue: { color: 'blue' } });
      expectTypeOf(sides.get('red').id).toEqualTypeOf<'red' | 'blue'>();
      // @ts-expect-error There is no such team.
      sides.get('green');
      const armoury = mg.use(kits).define({ archer: { items: ['bow'] } });
      // @ts-expect-error There is no such kit.
      armoury.get('knight');

      const tally = mg.use(stats).define({ kills: 'Kills' });
      tally.top('rating');
      // @ts-expect-error Wins are counted for the game.
      mg.on('player:died', ({ player }) => tally.add(player, 'wins'));
      mg.use(victory).when(flooded);
    },
  });
});
