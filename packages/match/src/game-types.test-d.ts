import { definePlugin, type MGPlayer } from 'arenakit';
import { teams } from 'arenakit/match';
import { customItems, item } from 'arenakit/ui';
import { expectTypeOf, it } from 'vitest';

it("keeps the plugin's types in the events of lives and in item hooks", () => {
  definePlugin({
    name: 'Typed',
    state: { goals: 0 },
    playerState: { kills: 0 },
    setup(mg) {
      mg.on('player:respawned', ({ round, player }) => {
        expectTypeOf(round.state.goals).toEqualTypeOf<number>();
        player.update((draft) => draft.kills++);
      });
      mg.on('player:eliminated', ({ player }) => {
        expectTypeOf(player.state.kills).toEqualTypeOf<number>();
        // @ts-expect-error No such field.
        player.update((draft) => draft.deaths++);
      });
      mg.use(customItems).define('wand', {
        item: item('stick'),
        onKill({ member, victim }) {
          expectTypeOf(victim.name).toEqualTypeOf<string>();
          expectTypeOf(member?.round.state.goals).toEqualTypeOf<number | undefined>();
          member?.update((draft) => draft.kills++);
          // @ts-expect-error No such field.
          member?.update((draft) => draft.deaths++);
        },
        onRightClick: ({ cancel, target }) => target && cancel(),
      });
    },
  });
});

it("takes a player's team as the id of a team, and still refuses a misspelt id", () => {
  definePlugin({
    name: 'Teams',
    setup(mg) {
      const sides = mg.use(teams).define({ red: { color: 'red' }, blue: { color: 'blue' } });
      mg.on('player:died', ({ round, player }) => {
        expectTypeOf(sides.members(round, player.team)).toExtend<MGPlayer[]>();
        if (player.team) sides.members(round, player.team);
        // @ts-expect-error No such team.
        sides.members(round, 'rde');
        player.give(item('stick'));
        round.world.dropItem(player.location, item('stick').amount(2));
      });
    },
  });
});
