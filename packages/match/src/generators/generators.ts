import { show } from '@arenakit/base';
import { contains, InvalidLocationError, UnsupportedError } from '@arenakit/core';
import type { Feature, Location, Round, Spot } from '@arenakit/core';
import { readLocationIn } from '@arenakit/core/internal';
import { item, type ItemLike, type Label, type Scoped } from '@arenakit/ui';
import * as z from 'zod/mini';
import { lifetimeIn } from '../play/lifetime.js';
import { checkOptions, optionalLabel } from '../play/options.js';
import { ItemGenerator, ticksOf, type Interval } from './generator.js';

const DEFAULT_CAP = 64;
export const LARGEST_CAP = 1024;

export interface GeneratorOptions extends Scoped {
  readonly item: ItemLike;
  /**
   * The seconds between drops. A function is called again after each drop, so it can read the level
   * of an upgrade.
   */
  readonly every: Interval;
  /** The most items of this generator that lie on the ground, up to 1,024. The default is 64. */
  readonly cap?: number | undefined;
  /**
   * Shows this title and the seconds until the next drop above the generator, in each viewer's
   * language. It needs the `floating-text` capability.
   */
  readonly countdown?: Label | undefined;
}

/** The API that `mg.use(generators)` returns. */
export interface Generators {
  /**
   * Starts a generator, which runs until its scope or the play ends. The first item comes after one
   * interval. It needs the `entities` capability.
   */
  readonly start: (round: Round, at: Spot, options: GeneratorOptions) => ItemGenerator;
}

function locationIn({ arena, id }: Round, at: Spot): Location {
  const location = readLocationIn(arena.world, at, 'The position of a generator');
  if (!arena.bounds || contains(arena.bounds, location)) return location;
  throw new InvalidLocationError(
    `A generator at ${show(at)} is outside the bounds of ${show(id)}.`,
  );
}

/**
 * Drops items in a round at a steady rate, such as the iron and diamonds of BedWars.
 *
 * @example
 * ```ts
 * import { generators } from 'arenakit/match';
 *
 * mg.during('playing', (round, scope) => {
 *   const at = { x: 0.5, y: 66, z: 0.5 };
 *   const diamonds = mg.use(generators).start(round, at, { item: 'diamond', every: 30, cap: 4, scope });
 *   scope.delay(360, () => diamonds.setEvery(15));
 * });
 * ```
 */
export const generators: Feature<Generators> = {
  name: 'generators',
  shared: true,
  install(engine) {
    const { host } = engine;
    const schema = z.strictObject({
      item: z.unknown(),
      every: z.unknown(),
      cap: z.optional(z.int().check(z.gte(1), z.lte(LARGEST_CAP))),
      countdown: optionalLabel(),
      scope: z.optional(z.unknown()),
    });
    return (mg) => ({
      start(round, at, options) {
        if (!host.capabilities.has('entities')) {
          throw new UnsupportedError(
            `A generator needs "entities", which the ${host.name} host lacks.`,
          );
        }
        checkOptions(mg, 'A generator', schema, options);
        const { every, cap = DEFAULT_CAP, countdown, scope } = options;
        const stack = item(options.item).build();
        host.checkItem(stack);
        const ticks = ticksOf(every);
        const lifetime = lifetimeIn(round, scope, 'A generator');
        const location = locationIn(round, at);
        const parts = { mg, engine, round, location, item: stack, cap, countdown, lifetime };
        return new ItemGenerator(parts, every, ticks);
      },
    });
  },
};
