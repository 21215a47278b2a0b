import { definePlugin, Stage } from 'arenakit';
import { messagesOf, sidebars, type Messages } from 'arenakit/ui';
import { expectTypeOf, it } from 'vitest';

it("knows a plugin's message keys, and its players' state in a sidebar", () => {
  definePlugin({
    name: 'Game',
    locales: { en: { kills: 'Kills' } },
    playerState: { kills: 0 },
    setup(mg) {
      const t = messagesOf(mg);
      // @ts-expect-error There is no such key.
      t('kils');
      expectTypeOf(t).toExtend<Messages>();
      mg.during(Stage.PLAYING, (round) => {
        mg.use(sidebars).show(round, ({ state }) => {
          expectTypeOf(state.kills).toEqualTypeOf<number>();
          return { title: t('kills'), lines: [] };
        });
      });
    },
  });
});
