import { arg, commands, type Arena, type Minigame, type Player, type Position } from 'arenakit';
import { expectTypeOf, test } from 'vitest';

declare const mg: Minigame;

test('a handler gets the types of its arguments', () => {
  mg.use(commands).add('all', {
    args: {
      word: arg.word(),
      who: arg.player(),
      arena: arg.arena().optional(),
      at: arg.position(),
      team: arg.choice(['red', 'blue']).default('red'),
      count: arg.integer({ min: 1 }).default('all'),
      own: arg.custom({ parse: (text, { refuse }) => (text ? new Set([text]) : refuse('empty')) }),
    },
    run({ args }) {
      expectTypeOf(args).toEqualTypeOf<{
        readonly word: string;
        readonly who: Player;
        readonly arena: Arena | undefined;
        readonly at: Position;
        readonly team: 'red' | 'blue';
        readonly count: number | 'all';
        readonly own: Set<string>;
      }>();
    },
  });
});

test('only a player-only command is sure to have a player', () => {
  const api = mg.use(commands);
  api.addTopLevel('a', {
    playerOnly: true,
    run: ({ player }) => expectTypeOf(player).toEqualTypeOf<Player>(),
  });
  api.add('b', { run: ({ player }) => expectTypeOf(player).toEqualTypeOf<Player | undefined>() });
});

test('a wrong name or kind does not compile', () => {
  const api = mg.use(commands);
  // @ts-expect-error It has no arguments.
  api.add('a', { run: ({ args }) => args.count });
  // @ts-expect-error The argument is called count.
  api.add('b', { args: { count: arg.integer() }, run: ({ args }) => args.cuont });
  // @ts-expect-error An argument comes from arg.
  api.add('c', { args: { count: 'integer' }, run: () => undefined });
});
