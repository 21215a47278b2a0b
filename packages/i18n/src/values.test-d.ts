import { definePlugin, type Minigame, type Translator, type Values } from 'arenakit';
import { literal, type Text } from 'arenakit/text';
import { expectTypeOf, it } from 'vitest';

interface User {
  readonly name: string;
  readonly title?: Text;
  readonly friends: readonly User[];
}
declare const user: User;
declare const team: 'red' | undefined;
declare const values: Values | undefined;

const en = {
  hi: 'Hi {{user.name}}',
  game_over_red: 'Red wins',
  race: { place_ordinal_one: '{{count}}st', place_ordinal_other: '{{count}}th' },
};

it('accepts nested values, contexts and ordinals, and still refuses mistakes', () => {
  definePlugin({
    name: 'Game',
    locales: { en },
    setup(mg) {
      expectTypeOf(mg).toExtend<Minigame>();
      mg.on('player:joined', ({ round, player }) => {
        round.broadcast('hi', { user, when: new Date(0), names: ['Ann', literal('Bob')] });
        round.broadcast('hi', [new Date(0), ['Ann']]);
        round.broadcast('hi', values);
        round.broadcast('hi', { price: 5, formatParams: { price: { currency: 'EUR' } } });
        player.send('game_over', { context: team });
        mg.locale.send(player.body, 'race.place', { count: 1, ordinal: true });
        expectTypeOf(mg.locale.format('game_over', { context: 'red' }, 'de')).toEqualTypeOf<Text>();

        // @ts-expect-error Without a context, there is no such key.
        round.broadcast('game_over', { user });
        // @ts-expect-error The key is misspelled.
        round.broadcast('game_ovr', { context: 'red' });
        // @ts-expect-error A function cannot be shown.
        round.broadcast('hi', { user: { name: () => 'Ann' } });
        // @ts-expect-error A player is not plain data.
        round.broadcast('hi', { user: player });
        // @ts-expect-error The value may be missing.
        round.broadcast('hi', { team });
        // @ts-expect-error The values are an object or a list.
        round.broadcast('hi', 'Ann');
      });
    },
  });
});

it('accepts a translator that knows only flat values', () => {
  const translate = (key: string, given: Values | undefined): Text =>
    literal(key + Object.keys(given ?? {}).join());
  expectTypeOf({ translate }).toExtend<Translator>();
});
