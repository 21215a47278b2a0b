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

it('takes nested values, and a key without its context', () => {
  definePlugin({
    name: 'Game',
    locales: {
      en: { left_host: '{{user.name}} closed the game', left_guest: '{{user.name}} left' },
    },
    setup(mg) {
      messagesOf(mg)('left', { context: 'host', user: { name: 'Ann' } });
      // @ts-expect-error Without a context, there is no such message.
      messagesOf(mg)('left', { user: { name: 'Ann' } });
    },
  });
});
