import type { Player, Round } from 'arenakit';
import { define, param } from 'arenakit/actions';
import { expectTypeOf, it } from 'vitest';

declare module 'arenakit/actions' {
  interface EntityTypes {
    pet: { readonly name: string };
  }
}

it('infers the entity and the parameters', () => {
  define.action('pay', {
    entity: 'player',
    description: '',
    parameters: {
      amount: param.integer().default(1),
      side: param.choice(['left', 'right']).optional(),
      where: param.entity('round'),
    },
    run(player, { amount, side, where }) {
      expectTypeOf(player).toEqualTypeOf<Player>();
      expectTypeOf(amount).toEqualTypeOf<number>();
      expectTypeOf(side).toEqualTypeOf<'left' | 'right' | undefined>();
      expectTypeOf(where).toEqualTypeOf<Round>();
    },
  });
});

it("types a plugin's own entities", () => {
  define.filter('is-rex', { entity: 'pet', description: '', test: ({ name }) => name === 'Rex' });
  // @ts-expect-error A pet is no player.
  define.trigger('fed', { entity: 'pet', description: '', listen: ({ fire }) => fire(1) });
});
